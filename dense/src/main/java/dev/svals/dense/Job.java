package dev.svals.dense;

import dev.svals.solver.Options;
import dev.svals.solver.Progress;
import dev.svals.solver.internal.Crew;

/** The threads of one reduction, and the part of its progress that the current step covers. */
record Job(Crew crew, Progress progress, double from, double to) {
  Job(Options options) {
    this(new Crew(options.threads()), options.progress(), 0, 1);
  }

  /** Returns the job for the work between two fractions of this one. */
  Job part(double start, double end) {
    return new Job(crew, progress, from + start * (to - from), from + end * (to - from));
  }

  /** Stops if interrupted, and reports that a fraction of this job is done. */
  void report(double fraction) {
    crew.checkpoint();
    if (crew.isCaller()) {
      progress.update(Progress.Stage.REDUCING, Math.min(to, from + fraction * (to - from)));
    }
  }
}
