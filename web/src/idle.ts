/** The time that a task needs before the next frame, and how long it waits for so much. */
const ROOM_MS = 7;
const PATIENCE_MS = 500;

/** Runs a task between frames, where it will delay none if that can be helped. */
export function whenIdle(task: () => void, due = performance.now() + PATIENCE_MS): void {
  // Safari has no idle callbacks.
  if (typeof requestIdleCallback !== "function") return void setTimeout(task);
  requestIdleCallback(
    (idle) => (idle.timeRemaining() >= ROOM_MS || performance.now() >= due ? task() : whenIdle(task, due)),
    { timeout: Math.max(1, due - performance.now()) },
  );
}
