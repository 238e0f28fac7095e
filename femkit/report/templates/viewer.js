// The report's fields and mode shapes in three dimensions.
const RAINBOW = [[70, 102, 221], [40, 188, 235], [50, 242, 152], [164, 252, 60], [238, 207, 58], [251, 126, 33], [200, 40, 3]];
const DIVERGING = [[59, 76, 192], [124, 159, 249], [192, 212, 245], [225, 225, 225], [242, 203, 183], [238, 132, 104], [180, 4, 38]];

const VERTEX = `#version 300 es
in vec3 point, motion; in float value;
uniform mat3 turn; uniform vec2 zoom, shift; uniform float swing;
out vec3 seen; out float level;
void main() {
  seen = turn * (point + 0.035 * swing * motion);
  level = value / 250.0;
  gl_Position = vec4(seen.xy * zoom + shift, -seen.z, 1.0);
}`;
const FRAGMENT = `#version 300 es
precision highp float;
in vec3 seen; in float level;
uniform vec3 colours[7]; out vec4 colour;
void main() {
  float at = 6.0 * clamp(level, 0.0, 0.9999);
  vec3 base = level > 1.003 ? vec3(1, 0, 1) : mix(colours[int(at)], colours[int(at) + 1], fract(at)) / 255.0;
  vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
  colour = vec4(base * (0.45 + 0.55 * abs(dot(normal, vec3(-0.25, 0.4, 0.88)))), 1.0);
}`;

function startViewer(box) {
  const scene = JSON.parse(box.querySelector("script").textContent);
  const canvas = box.querySelector("canvas"), menu = box.querySelector("select");
  const [slider, animate] = box.querySelectorAll("input");
  const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
  if (!gl) {
    box.querySelector(".note").textContent = "This browser has no WebGL 2. Use `femkit view`, or open the .vtu files in ParaView.";
    return;
  }
  const stage = new Stage(canvas, gl, VERTEX, FRAGMENT, draw);
  let count = 0;

  async function choose() {
    const layer = scene.layers[menu.selectedIndex], mesh = scene.meshes[layer.mesh], colours = layer.signed ? DIVERGING : RAINBOW;
    const [points, triangles, values, motion] = await Promise.all([mesh.points, mesh.triangles, layer.values, layer.motion].map((text) => text && unpack(text)));
    if (layer !== scene.layers[menu.selectedIndex]) return;
    stage.feed("point", asPoints(points), 3, gl.FLOAT, false);
    stage.feed("value", values, 1, gl.UNSIGNED_BYTE, false);
    stage.feed("motion", motion || new ArrayBuffer(3 * values.byteLength), 3, gl.BYTE, true);
    stage.connect(summed(triangles));
    gl.uniform3fv(stage.uniform("colours"), colours.flat());
    count = triangles.byteLength / 4;
    slider.value = layer.unit ? 0 : 1;
    const [low, bar, high] = box.querySelector(".scale").children;
    low.textContent = `${+layer.low.toPrecision(4)} ${layer.unit}`;
    high.textContent = `${+layer.high.toPrecision(4)} ${layer.unit}`;
    bar.style.background = `linear-gradient(to right, ${colours.map((rgb) => `rgb(${rgb})`)})`;
    draw();
    box.dataset.shown = layer.name;
  }

  function draw() {
    stage.clear();
    gl.uniform1f(stage.uniform("swing"), slider.value * (animate.checked ? Math.cos(performance.now() / 200) : 1));
    gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_INT, 0);
  }

  function play() {
    draw();
    if (animate.checked) requestAnimationFrame(play);
  }

  for (const layer of scene.layers) menu.add(new Option(layer.name));
  menu.onchange = choose;
  slider.oninput = draw;
  animate.onchange = play;
  choose();
}

document.querySelectorAll(".viewer").forEach(startViewer);
