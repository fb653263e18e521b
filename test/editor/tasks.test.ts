import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Tasks } from '../../src/editor/tasks.ts';
import { Cancelled } from '../../src/runtime/errors.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

test('input is held until a command ends, even by failing', async () => {
  const tasks = new Tasks();
  const held = tasks.hold(() => Promise.reject(new Error('no')));
  expect(tasks.holdsInput).toBe(true);
  await expect(held).rejects.toThrow('no');
  expect(tasks.holdsInput).toBe(false);
});

test('input flows while a question is open, and stops with the answer', () => {
  const tasks = new Tasks();
  let answer;
  void tasks.hold(() => tasks.waitForUser((resolve) => (answer = resolve)));
  expect(tasks.holdsInput).toBe(false);
  answer('yes');
  expect(tasks.holdsInput).toBe(true);
});

test.each([
  ['run', true],
  ['runInBackground', false],
])('once work given to %s is long, input is held: %s', async (method, isHeld) => {
  const tasks = new Tasks();
  void tasks.hold(() => tasks[method]('Working', () => pause(1000)));
  await vi.advanceTimersByTimeAsync(100);
  expect([tasks.running[0].isLong, tasks.holdsInput]).toEqual([false, true]);
  await vi.advanceTimersByTimeAsync(400);
  expect([tasks.running[0].isLong, tasks.holdsInput]).toEqual([true, isHeld]);
  await vi.advanceTimersByTimeAsync(500);
  expect([tasks.running, tasks.holdsInput, vi.getTimerCount()]).toEqual([[], false, 0]);
});

test('work that is cancelled before it looks at its signal still finds out', async () => {
  const tasks = new Tasks();
  const work = tasks.run('Working', async (job) => (await null, job.signal.throwIfAborted()));
  tasks.running[0].cancel();
  await expect(work).rejects.toBeInstanceOf(Cancelled);
});

test('keys pass a background task that began while they were passing another', async () => {
  const tasks = new Tasks();
  void tasks.hold(async () => {
    void tasks.runInBackground('First', () => pause(1000));
    await pause(500);
    await tasks.runInBackground('Second', () => pause(5000));
  });
  await vi.advanceTimersByTimeAsync(2000);
  expect([tasks.running.length, tasks.holdsInput]).toEqual([1, false]);
});

test('keys reach a question that was put while they were passing another task', async () => {
  const tasks = new Tasks();
  void tasks.hold(async () => {
    void tasks.runInBackground('Other', () => pause(1000));
    await pause(500);
    await tasks.waitForUser(() => {});
  });
  await vi.advanceTimersByTimeAsync(2000);
  expect([tasks.running, tasks.holdsInput]).toEqual([[], false]);
});
