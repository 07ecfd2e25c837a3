// The picture on which the user clicks, with its marks and a magnifier. Places are in its pixels.

import { $ } from "./state.js";

const MAGNIFIED = 4;
const MOST_ZOOM = 8;
const DRAG = 5; // px: a press that moves less is a click
let scene = null;
let cursor = [0, 0];
let zoom = 1;

export function paint(next = scene) {
  if (next?.picture !== scene?.picture) zoom = 1;
  scene = next;
  const sheet = $("sheet");
  sheet.hidden = !scene;
  if (!scene) return;
  const { picture, marks, lines, labels } = scene;
  Object.assign(sheet, { width: picture.width, height: picture.height });
  const pen = sheet.getContext("2d");
  const size = picture.width / 700 / zoom;
  fit();
  pen.drawImage(picture, 0, 0);
  Object.assign(pen, { lineWidth: size, strokeStyle: "#0a8a3a", fillStyle: "#0a6a2c", font: `italic ${14 * size}px serif` });
  for (const [from, to] of lines) stroke(pen, from, to);
  for (const { at: [x, y], text } of labels) pen.fillText(text, x + 4 * size, y - 4 * size);
  pen.strokeStyle = "#d01010";
  for (const [x, y] of marks) {
    pen.beginPath();
    pen.arc(x, y, 4 * size, 0, 7);
    pen.stroke();
  }
  if (!$("magnifier").hidden) magnify();
}

function fit() {
  const [sheet, room] = [$("sheet"), $("easel")];
  sheet.style.width = `${Math.floor(zoom * Math.min(room.clientWidth, (room.clientHeight * sheet.width) / sheet.height))}px`;
}

// The cursor's place stays where it is on the screen.
function zoomBy(factor) {
  const before = $("sheet").clientWidth;
  zoom = Math.min(MOST_ZOOM, Math.max(1, zoom * factor));
  paint();
  $("window").scrollBy(...cursor.map((x) => (x * ($("sheet").clientWidth - before)) / $("sheet").width));
}

const inWindow = () => cursor.map((x, i) => (x * $("sheet").clientWidth) / $("sheet").width - $("window")[i ? "scrollTop" : "scrollLeft"]);

function stroke(pen, from, to) {
  pen.beginPath();
  pen.moveTo(...from);
  pen.lineTo(...to);
  pen.stroke();
}

// It stands clear of the picture if there is room, or else in the corner away from the pointer.
function magnify() {
  const [sheet, glass] = [$("sheet"), $("magnifier")];
  const [pen, side] = [glass.getContext("2d"), glass.width];
  const seen = (side / Math.max(2, MAGNIFIED / zoom)) * (sheet.width / sheet.clientWidth);
  glass.hidden = false;
  const [room, [x, y]] = [$("easel"), inWindow()];
  const beside = sheet.clientWidth + side + 8 < room.clientWidth;
  const below = sheet.clientHeight + side + 8 < room.clientHeight;
  glass.style.left = `${beside ? sheet.clientWidth + 8 : x < room.clientWidth / 2 ? room.clientWidth - side - 20 : 0}px`;
  glass.style.top = `${beside ? 0 : below ? sheet.clientHeight + 8 : y < room.clientHeight / 2 ? room.clientHeight - side - 20 : 0}px`;
  pen.clearRect(0, 0, side, side);
  pen.drawImage(sheet, cursor[0] - seen / 2, cursor[1] - seen / 2, seen, seen, 0, 0, side, side);
  pen.strokeStyle = "#1a56a0";
  stroke(pen, [side / 2, 0], [side / 2, side]);
  stroke(pen, [0, side / 2], [side, side / 2]);
}

function showCursor() {
  const sides = [$("window").clientWidth, $("window").clientHeight];
  $("window").scrollBy(...inWindow().map((x, i) => x - Math.min(sides[i] - 30, Math.max(30, x))));
  paint();
  const { width, height } = $("sheet");
  const pen = Object.assign($("sheet").getContext("2d"), { strokeStyle: "#1a56a0" });
  magnify();
  stroke(pen, [cursor[0], 0], [cursor[0], height]);
  stroke(pen, [0, cursor[1]], [width, cursor[1]]);
}

export function startEasel(place) {
  const sheet = $("sheet");
  const follow = ({ clientX, clientY }) => {
    const box = sheet.getBoundingClientRect();
    cursor = [((clientX - box.left) * sheet.width) / box.width, ((clientY - box.top) * sheet.height) / box.height];
    magnify();
  };
  let press = null;
  sheet.onpointerdown = ({ clientX, clientY }) => (press = { at: [clientX, clientY] });
  sheet.onpointermove = (event) => {
    if (press && event.buttons) press.drags ||= Math.hypot(event.clientX - press.at[0], event.clientY - press.at[1]) > DRAG && zoom > 1;
    if (press?.drags && event.buttons) $("window").scrollBy(-event.movementX, -event.movementY);
    follow(event);
  };
  sheet.onpointerleave = sheet.onblur = () => ($("magnifier").hidden = true);
  sheet.onpointerup = (event) => {
    follow(event);
    if (event.button === 0 && press && !press.drags) place(cursor);
    press = null;
  };
  sheet.onwheel = (event) => {
    event.preventDefault();
    follow(event);
    zoomBy(Math.exp(-event.deltaY / 400));
  };
  $("zoom-in").onclick = () => zoomBy(1.5);
  $("zoom-out").onclick = () => zoomBy(1 / 1.5);
  new ResizeObserver(fit).observe($("easel"));
  sheet.onkeydown = (event) => {
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (event.key === "Enter") return place(cursor);
    if (!way) return;
    event.preventDefault();
    const ends = [sheet.width, sheet.height];
    cursor = cursor.map((x, i) => Math.min(ends[i], Math.max(0, x + way[i] * (event.shiftKey ? 25 : 1))));
    showCursor();
  };
}
