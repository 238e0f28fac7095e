// The app's page. It keeps no study of its own: it shows the server's state, and asks for that twice a second.
import { get, post, Stopped, same, upload } from "app/api.js";
import { Editor } from "app/editor.js";
import { FIXED } from "app/forms.js";
import { LinkageView } from "app/linkage.js";
import { Part } from "app/part.js";
import { outcomeNodes, runNodes } from "app/result.js";
import { marked, SetUpList } from "app/set_up.js";
import { startNodes } from "app/start.js";
import { button, element, one } from "report/dom.js";
import { Fields } from "report/fields.js";
import { NO_WEBGL, Viewer } from "report/viewer.js";

const PAUSE = 500; // ms
const HELP = "Drag to turn, shift-drag to move, scroll to zoom.";

const box = (/** @type {string} */ id) => one(`#${id}`, HTMLElement);
const press = (/** @type {string} */ id) => one(`#${id}`, HTMLButtonElement);
const cases = one("[name=shown-case]", HTMLSelectElement);
const chooser = document.body.appendChild(
  element("input", { type: "file", accept: ".step,.stp,.iges,.igs,.brep", hidden: true }),
);
export const viewer = Viewer.inside(one("#view .stage", HTMLElement), FIXED.outlook, true);
const part = new Part(viewer);
const linkage = new LinkageView(box("linkage"));

/** @type {import("app/api.js").State} */
let state = await get("state");
/** @type {"start" | "set-up" | "result"} */
let tab =
  state.run?.status === "running" || (state.result && (!state.study || state.result.is_current)) ? "result" : "set-up";
/** @type {Editor | null} */
let editor = null;
/** @type {Fields | null} */
let fields = null;
/** @type {import("app/api.js").Outcome | null} */
let outcome = null;
/** @type {number[]} */
let clicked = []; // faces, before any form is open to take them
let toChooseAgain = ""; // the region that takes the next click
let checkedEdition = ""; // of the study whose set-up is drawn
let setUpFault = "";
let shownPart = "";
let changes = 0; // an answer that was asked for before a change is out of date
/** What each of the things that are fetched on their own was last fetched for. */
const fetched = { setUp: "", outcome: "", scene: "" };
/** @type {Map<string, string>} */
const rendered = new Map();

/** @param {unknown} error */
function say(error) {
  Object.assign(box("alert"), { hidden: !error, textContent: error instanceof Error ? error.message : error });
}

/** Its fault is shown above the page. @param {() => Promise<unknown>} action */
const attempt = (action) => action().then(() => say(""), say);

/** @param {string} action @param {unknown} sent */
async function send(action, sent = null) {
  changes++;
  take(await post(action, sent));
  changes++;
}

/** @param {import("app/api.js").State} next */
function take(next) {
  if (next.study?.name !== state.study?.name) {
    closeTheEditor();
    part.update(null, {});
  }
  state = next;
  render();
}

/** Only if what it shows has changed, so that no button goes from under the pointer. @param {string} id @param {unknown} shows @param {() => Node[]} nodes */
function fill(id, shows, nodes) {
  if (rendered.get(id) === JSON.stringify(shows)) return;
  rendered.set(id, JSON.stringify(shows));
  box(id).replaceChildren(...nodes());
}

function render() {
  const { study, run, result } = state;
  if (!study && tab !== "start") tab = result ? "result" : "start";
  const isRunning = run?.status === "running";
  document.title = box("name").textContent = study?.name ?? result?.name ?? "femkit";
  press("undo").disabled = !study?.can_undo || Boolean(editor);
  press("redo").disabled = !study?.can_redo || Boolean(editor);
  press("open").disabled = isRunning || Boolean(editor);
  Object.assign(press("run"), { hidden: isRunning, disabled: !study || study.problems.length > 0 || Boolean(editor) });
  press("cancel").hidden = !isRunning;
  box("tabs").hidden = !study || Boolean(editor);
  for (const each of box("tabs").querySelectorAll("button")) each.ariaCurrent = String(each.dataset.tab === tab);
  for (const id of ["start", "set-up", "result"]) box(id).hidden = id !== tab || Boolean(editor);
  box("of-the-set-up").hidden = tab !== "set-up" || cases.length < 2;
  box("help").textContent = viewer
    ? `${tab === "result" ? "Point at the part to read it." : "Click a face to choose it."} ${HELP}`
    : NO_WEBGL;
  linkage.show(tab === "set-up" && part.bodies.length ? (part.setUp?.linkage ?? null) : null);
  fill("start", state.files, () => startNodes(state, open, () => chooseACadFile(open)));
  renderTheSetUp();
  renderTheResult();
  fetchWhatIsNew();
}

function renderTheSetUp() {
  const { study } = state;
  const isChecked = checkedEdition === study?.edition;
  box("set-up").dataset.isChecked = String(isChecked);
  fill("set-up", [study, isChecked, part.setUp?.checks, clicked, toChooseAgain, [...part.hiddenBodies]], () => {
    if (!study) return [];
    const checks = isChecked
      ? setUpFault
        ? [["bad", setUpFault]]
        : (part.setUp?.checks ?? [])
      : [["note", "Looking at the part…"]];
    const findings = [
      ...study.problems.map((words) => ["bad", words]),
      ...checks.filter(([, words]) => !study.problems.includes(words)),
    ];
    const head = element("div", { id: "checks" }, ...findings.map(marked), ...prompts());
    if (!study.keys) return [head, marked(["note", "Mend the file in an editor. The page follows it."])];
    const actions = {
      part,
      edit,
      change,
      replaceTheCad,
      refresh: render,
      chooseAgain,
      lighten: () => start("lighten"),
    };
    return [head, ...new SetUpList(study, study.keys, actions).nodes()];
  });
}

function prompts() {
  if (toChooseAgain)
    return [
      marked(["doubt", `Click the face that "${toChooseAgain}" is to be.`]),
      button("Leave it", () => chooseAgain("")),
    ];
  const words = clicked.map((face) => part.choicesOf(face)[0].words);
  return words.length ? [marked(["doubt", `Chosen: ${words.join("; ")}. Now add a support or a load.`])] : [];
}

function renderTheResult() {
  const { run, result } = state;
  fill("result", [run, result, outcome], () => {
    const ofTheRun = run ? runNodes(run) : [];
    if (run?.status === "running") return ofTheRun;
    if (!result) return run ? ofTheRun : [marked(["note", "There is no result yet. Press Run."])];
    return [
      ...ofTheRun,
      ...(outcome ? outcomeNodes(outcome, result, showMargin) : [marked(["note", "Reading the result…"])]),
    ];
  });
}

function fetchWhatIsNew() {
  const { study, run, result } = state;
  const first = run?.status === "running" && run.scenes ? `first ${run.started} ${run.scenes}` : "";
  const last = run?.status !== "running" && outcome?.parts.includes(shownPart) ? `${result?.edition} ${shownPart}` : "";
  const wanted = {
    setUp: study?.edition ?? "",
    outcome: result?.edition ?? "",
    scene: tab === "result" ? first || last : "",
  };
  const before = { ...fetched };
  Object.assign(fetched, wanted);
  if (wanted.setUp !== before.setUp && study) fetchTheSetUp(study);
  if (wanted.outcome !== before.outcome) fetchTheOutcome(wanted.outcome).catch(say);
  else if (wanted.scene !== before.scene) fetchTheScene(wanted.scene, Boolean(first)).catch(say);
}

/** @param {import("app/api.js").Study} study */
async function fetchTheSetUp(study) {
  const answer = await get("set-up", { shape: part.setUp?.shape_edition ?? "" }).catch((error) => error);
  if (fetched.setUp !== study.edition) return;
  setUpFault = answer instanceof Error ? answer.message : "";
  if (!setUpFault) {
    const chosen = cases.value;
    cases.replaceChildren(
      ...answer.cases.map((/** @type {string} */ name) => new Option(name, name, false, name === chosen)),
    );
    clicked = answer.shape === undefined ? clicked : [];
    await part.update(answer, study.keys ?? {});
    part.show(!fields, cases.value);
  }
  checkedEdition = study.edition;
  render();
}

/** @param {string} edition */
async function fetchTheOutcome(edition) {
  [outcome, fetched.scene] = [null, "none yet"];
  render();
  const answer = edition ? await get("outcome") : null;
  if (fetched.outcome !== edition) return;
  outcome = answer;
  shownPart = outcome?.parts.includes(shownPart) ? shownPart : (outcome?.parts[0] ?? "");
  render();
}

/** @param {string} wanted @param {boolean} isOfTheFirstMesh */
async function fetchTheScene(wanted, isOfTheFirstMesh) {
  const scene = wanted && (await (isOfTheFirstMesh ? get("first-mesh") : get("scene", { part: shownPart })));
  if (fetched.scene !== wanted || !viewer) return;
  fields?.remove();
  if (scene && !isOfTheFirstMesh) viewer.setOutlook(scene.outlook);
  fields = scene ? new Fields(viewer, scene, box("fields")) : null;
  if (!fields) viewer.onClick = clickOn;
  if (!fields || isOfTheFirstMesh) viewer.label("margin", []);
  part.show(!fields, cases.value);
}

/** @param {string} name @param {import("app/api.js").Margin} [margin] */
function showMargin(name, margin) {
  shownPart = name;
  viewer?.label("margin", margin?.at ? [{ at: margin.at, text: margin.cells.Margin, kind: "peak load" }] : []);
  if (margin) fields?.showCase(margin.case);
  render();
}

/** @param {PointerEvent} event */
function clickOn(event) {
  const face = tab === "set-up" ? part.faceAt(event) : undefined;
  if (editor) return face === undefined || editor.picking.click(face);
  if (toChooseAgain && face !== undefined) {
    change({
      path: ["regions", toChooseAgain],
      before: state.study?.keys?.regions[toChooseAgain],
      after: part.choicesOf(face)[0].region,
    });
    return chooseAgain("");
  }
  const others = clicked.filter((each) => !same(part.choicesOf(each)[0], part.choicesOf(face ?? -1)[0]));
  clicked = face === undefined ? [] : others.length < clicked.length ? others : [...clicked, face];
  part.highlight(clicked.flatMap((each) => part.choicesOf(each)[0].faces));
  render();
}

/** @param {string} region */
function chooseAgain(region) {
  toChooseAgain = region;
  render();
  box("checks").scrollIntoView({ block: "end" });
}

/** @param {string} names */
function offered(names) {
  const files = [...state.files.tables, ...state.files.shapes];
  return { material: FIXED.materials, case: part.setUp?.cases, file: files }[names] ?? [];
}

/** @param {import("app/editor.js").Entry} entry */
function edit(entry) {
  const save = (/** @type {import("app/api.js").Change[]} */ all) => send("edit", all);
  const onAsking = (/** @type {string | undefined} */ key) =>
    linkage.ask(entry.table === "Placement" ? key : undefined);
  editor = new Editor(box("editor"), entry, state.study?.keys ?? {}, {
    part,
    offered,
    save,
    close: closeTheEditor,
    onAsking,
  });
  for (const face of entry.now ? [] : clicked) editor.picking.click(face);
  [clicked, toChooseAgain] = [[], ""];
  render();
  one("aside", HTMLElement).scrollTop = 0;
}

function closeTheEditor() {
  editor = null;
  box("editor").replaceChildren();
  part.highlight([]);
  linkage.ask(undefined);
  render();
  one("aside", HTMLElement).scrollTop = 0;
}

/** @param {import("app/api.js").Change} made */
function change(made) {
  attempt(() => send("edit", [made]));
}

/** @param {string} name */
function open(name) {
  attempt(async () => {
    await send("open", name);
    goTo(state.study ? "set-up" : "result");
  });
}

/** @param {(name: string) => void} use is given its name in the study's folder */
function chooseACadFile(use) {
  chooser.onchange = async () => {
    const file = chooser.files?.[0];
    if (file) await upload(file).then(use, say);
    chooser.value = "";
  };
  chooser.click();
}

function replaceTheCad() {
  chooseACadFile((after) =>
    change({ path: ["geometry", "file"], before: state.study?.keys?.geometry?.file ?? null, after }),
  );
}

/** @param {"run" | "lighten"} action */
function start(action) {
  attempt(() => send(action).then(() => goTo("result")));
}

/** @param {typeof tab} next */
function goTo(next) {
  tab = next;
  render();
}

async function follow() {
  const asked = changes;
  try {
    const next = await get("state");
    if (asked === changes) take(next);
    if (box("alert").textContent === new Stopped().message) say("");
  } catch (error) {
    say(error);
  }
  setTimeout(follow, PAUSE);
}

press("open").onclick = () => goTo("start");
for (const action of ["undo", "redo", "cancel"])
  press(action).onclick = (event) => (action === "cancel" && event.detail > 1) || attempt(() => send(action));
press("run").onclick = (event) => event.detail > 1 || start("run");
for (const each of box("tabs").querySelectorAll("button"))
  each.onclick = () => goTo(each.dataset.tab === "result" ? "result" : "set-up");
cases.onchange = () => part.show(!fields, cases.value);
if (viewer) viewer.onClick = clickOn;
render();
follow();
