/** Runs a job for the latest state only: a burst is one run, and a superseded run is aborted. */
export class Latest {
  private timer?: NodeJS.Timeout;
  private running?: AbortController;

  /** The job handles its own errors, and drops its result once the signal is aborted. */
  constructor(
    private readonly job: (signal: AbortSignal) => Promise<void>,
    private readonly quietMilliseconds: number,
  ) {}

  schedule(delay = this.quietMilliseconds): void {
    this.cancel();
    this.timer = setTimeout(() => {
      this.running = new AbortController();
      void this.job(this.running.signal);
    }, delay);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.running?.abort();
  }
}
