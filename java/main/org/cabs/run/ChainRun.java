package org.cabs.run;

import java.util.ArrayList;
import java.util.List;
import org.cabs.draws.ChainRecord;
import org.cabs.draws.Draw;
import org.cabs.fit.Fit;
import org.cabs.fit.Parts;
import org.cabs.fit.Schedule;
import org.cabs.numeric.Interruption;
import org.cabs.sampler.Chain;
import org.cabs.sampler.Engine;

/** Takes one chain to the end of its schedule, while another thread watches its progress. */
final class ChainRun {
  /** A chain is unusable once interrupted, so this is the most work that a checkpoint can miss. */
  private static final long NANOSECONDS_BETWEEN_RECORDS = 100_000_000;

  private final Schedule schedule;
  private final int index;
  private volatile ChainRecord record;
  private volatile int iterations;

  ChainRun(Fit fit, int index) {
    this.schedule = fit.schedule();
    this.index = index;
    for (ChainRecord begun : Parts.only(fit, index).trace().chains()) {
      record = begun;
      iterations = begun.iterations();
    }
  }

  /** Returns the latest state from which the chain can go on, or null if there is none yet. */
  ChainRecord record() {
    return record;
  }

  int remaining() {
    return schedule.iterations() - iterations;
  }

  void run(Engine engine) {
    Chain chain =
        record == null
            ? engine.start(schedule.seed(), index, schedule.warmup())
            : engine.resume(schedule.seed(), index, schedule.warmup(), record.state());
    List<Draw> draws = new ArrayList<>(record == null ? List.of() : record.draws());
    long recorded = System.nanoTime();
    while (remaining() > 0) {
      Interruption.check();
      chain.advance();
      iterations = chain.iterations();
      if (schedule.keeps(iterations)) {
        draws.add(chain.draw());
      }
      if (remaining() == 0 || System.nanoTime() - recorded > NANOSECONDS_BETWEEN_RECORDS) {
        record =
            new ChainRecord(index, iterations, List.copyOf(draws), chain.moves(), chain.snapshot());
        recorded = System.nanoTime();
      }
    }
  }
}
