// A small WebGL stage: triangles, turned by dragging. A library would add megabytes to every page.
const GRAIN = 2 ** 15;

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

// Undoes in_steps of web.py.
function summed(buffer) {
  const bytes = new Uint8Array(buffer), count = bytes.length / 4, values = new Int32Array(count);
  for (let k = 0; k < count; k++) {
    const folded = bytes[k] | bytes[count + k] << 8 | bytes[2 * count + k] << 16 | bytes[3 * count + k] << 24;
    values[k] = (k < 3 ? 0 : values[k - 3]) + ((folded >>> 1) ^ -(folded & 1));
  }
  return values;
}

const asPoints = (buffer) => Float32Array.from(summed(buffer), (value) => value / GRAIN);

// The vertex shader is given the uniforms turn, zoom and shift. `draw` is called whenever the view changes.
class Stage {
  constructor(canvas, gl, vertex, fragment, draw) {
    Object.assign(this, { canvas, gl, program: gl.createProgram(), buffers: {}, zoom: 2.1, shift: [0, 0] });
    this.turn = new DOMMatrix().rotateAxisAngle(1, 0, 0, -55).rotateAxisAngle(0, 0, 1, -30);
    for (const [kind, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
    gl.useProgram(this.program);
    canvas.onpointermove = (event) => {
      if (!event.buttons) return;
      const [x, y] = [event.movementX, event.movementY];
      if (event.shiftKey) this.shift = [this.shift[0] + 2 * x / canvas.clientWidth, this.shift[1] - 2 * y / canvas.clientHeight];
      else this.turn = new DOMMatrix().rotateAxisAngle(y, x, 0, 0.5 * Math.hypot(x, y)).multiply(this.turn);
      draw();
    };
    canvas.onwheel = (event) => {
      event.preventDefault();
      const factor = Math.exp(-event.deltaY / 600);
      this.zoom *= factor;
      this.shift = this.shift.map((value) => value * factor);
      draw();
    };
    addEventListener("resize", () => draw());
  }

  uniform(name) {
    return this.gl.getUniformLocation(this.program, name);
  }

  feed(name, data, size, type, normalised) {
    const gl = this.gl, place = gl.getAttribLocation(this.program, name);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[name] ??= gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(place);
    gl.vertexAttribPointer(place, size, type, normalised, 0, 0);
  }

  connect(indices) {
    const gl = this.gl;
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.buffers.indices ??= gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
  }

  clear() {
    const { canvas, gl, turn } = this;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    gl.viewport(0, 0, canvas.width, canvas.height);
    gl.enable(gl.DEPTH_TEST);
    gl.clearColor(1, 1, 1, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    const wide = canvas.width / canvas.height, zoom = this.zoom * Math.min(wide, 1);
    gl.uniformMatrix3fv(this.uniform("turn"), false, [turn.m11, turn.m12, turn.m13, turn.m21, turn.m22, turn.m23, turn.m31, turn.m32, turn.m33]);
    gl.uniform2f(this.uniform("zoom"), zoom / wide, zoom);
    gl.uniform2fv(this.uniform("shift"), this.shift);
  }
}
