// The two canvas routines that crates/app declares for Rust, in the page and in workers alike.
let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

/** In em. The page and the worker must agree, so both use an offscreen canvas or neither does. */
function textWidth(text: string, fontFamily: string): number {
  if (ruler === undefined) {
    ruler = typeof OffscreenCanvas === "function" ? new OffscreenCanvas(1, 1).getContext("2d") : null;
    if (ruler) ruler.font = `100px ${fontFamily}`;
  }
  return ruler ? ruler.measureText(text).width / 100 : 0.62;
}

function drawPath(context: CanvasRenderingContext2D, coordinates: Int32Array, fills: boolean): void {
  context.beginPath();
  // On an empty path, a line only moves the pen.
  for (let i = 0; i < coordinates.length; i += 2) context.lineTo(coordinates[i], coordinates[i + 1]);
  if (fills) context.fill();
  else context.stroke();
}

Object.assign(globalThis, { textWidth, drawPath });
