// A part's faces in colours of their own, and which of them lies under the pointer.
const FACE_VERTEX = `#version 300 es
in vec3 point, paint;
uniform mat3 turn; uniform vec2 zoom, shift;
out vec3 seen; flat out vec3 base;
void main() {
  seen = turn * point;
  base = paint;
  gl_Position = vec4(seen.xy * zoom + shift, -seen.z, 1.0);
}`;
const FACE_FRAGMENT = `#version 300 es
precision highp float;
in vec3 seen; flat in vec3 base;
uniform int style; out vec4 colour;
void main() {
  vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
  float light = 0.5 + 0.5 * abs(dot(normal, vec3(-0.25, 0.4, 0.88)));
  colour = vec4(style == 0 ? base * light : style == 1 ? base : vec3(0.15), 1.0);
}`;
const [SHADED, PLAIN, INK] = [0, 1, 2];
const CLICK = 4; // pixels: a longer move is a drag

// Returns a function that paints the faces, given the colour of each. `clicked` is given a face's number, or undefined.
async function showFaces(canvas, triad, part, clicked) {
  const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true, antialias: false }); // it would blend the faces' numbers
  if (!gl) return null;
  const [points, owners, corners, borders] = await Promise.all([part.points, part.face_of, part.triangles, part.borders].map(unpack));
  const faceOf = new Uint32Array(owners), triangles = summed(corners), lines = new Uint32Array(borders);
  const stage = new Stage(canvas, gl, FACE_VERTEX, FACE_FRAGMENT, draw), indices = new Uint32Array(triangles.length + lines.length);
  let colourOf = () => [0, 0, 0], pressed = [0, 0];
  indices.set(triangles);
  indices.set(lines, triangles.length);
  stage.zoom = 1.9;
  stage.feed("point", asPoints(points), 3, gl.FLOAT, false);
  stage.connect(indices);
  gl.enable(gl.POLYGON_OFFSET_FILL);
  gl.polygonOffset(1, 1);

  function paint(colours) {
    const ofFaces = part.faces.map((_, face) => colours(face)), bytes = new Uint8Array(3 * faceOf.length);
    faceOf.forEach((face, node) => bytes.set(ofFaces[face], 3 * node));
    stage.feed("paint", bytes, 3, gl.UNSIGNED_BYTE, true);
  }

  function fill(style) {
    stage.clear();
    gl.uniform1i(stage.uniform("style"), style);
    gl.drawElements(gl.TRIANGLES, triangles.length, gl.UNSIGNED_INT, 0);
  }

  function draw() {
    fill(SHADED);
    gl.uniform1i(stage.uniform("style"), INK);
    gl.drawElements(gl.LINES, lines.length, gl.UNSIGNED_INT, 4 * triangles.length);
    [[1, 0, 0], [0, 1, 0], [0, 0, 1]].forEach(([x, y, z], axis) => {
      const tip = stage.turn.transformPoint({ x, y, z }), [line, label] = [...triad.children].slice(2 * axis);
      for (const [shape, ending, length] of [[line, "2", 38], [label, "", 48]]) {
        shape.setAttribute(`x${ending}`, length * tip.x);
        shape.setAttribute(`y${ending}`, -length * tip.y);
      }
    });
  }

  // Each face is drawn in the colour that spells its number.
  function faceAt(event) {
    const box = canvas.getBoundingClientRect(), pixel = new Uint8Array(4);
    paint((face) => [face & 255, face >> 8 & 255, face >> 16]);
    fill(PLAIN);
    const [x, y] = [event.clientX - box.left, box.bottom - event.clientY].map((each) => Math.floor(each * devicePixelRatio));
    gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    paint(colourOf);
    const face = pixel[0] | pixel[1] << 8 | pixel[2] << 16;
    return face < part.faces.length ? face : undefined;
  }

  canvas.onpointerdown = (event) => (pressed = [event.clientX, event.clientY]);
  canvas.onpointerup = (event) => {
    if (Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]) <= CLICK) clicked(faceAt(event), event.ctrlKey || event.metaKey);
  };
  return (colours) => {
    paint((colourOf = colours));
    draw();
  };
}
