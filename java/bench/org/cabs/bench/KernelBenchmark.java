package org.cabs.bench;

import java.util.concurrent.TimeUnit;
import org.cabs.data.Panel;
import org.cabs.likelihood.Block;
import org.cabs.likelihood.BlockLikelihood;
import org.cabs.likelihood.CoefficientProposal;
import org.cabs.likelihood.ExactLikelihood;
import org.cabs.likelihood.LaplaceApproximation;
import org.cabs.likelihood.Likelihood;
import org.cabs.likelihood.SplinePrior;
import org.cabs.likelihood.WhittleLikelihood;
import org.cabs.numeric.Randomness;
import org.cabs.testing.Design;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What a move does for one block of ten subjects, with 15 cosines and level shifts. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class KernelBenchmark {
  private static final SplinePrior PRIOR = new SplinePrior(15, 100, 0.01, 1e4);

  @Param({"exact", "whittle"})
  private String form;

  @Param({"499", "4999"})
  private int length;

  private final Randomness random = new Randomness(1, 0, 0);
  private Likelihood likelihood;
  private Block block;
  private BlockLikelihood pooled;
  private LaplaceApproximation expansion;
  private double[] mode;

  /** Builds the tables, and one block. */
  @Setup
  public void prepare() {
    Panel panel =
        Panel.of(Design.PIECEWISE.series(20, 2 * length + 2, 0, 1), Design.covariates(20));
    likelihood =
        form.equals("exact")
            ? new ExactLikelihood(panel, true, 32)
            : new WhittleLikelihood(panel, true);
    block = new Block(1, length + 1, 10, 20);
    pooled = likelihood.of(block);
    expansion = new LaplaceApproximation(pooled, PRIOR);
    mode = expansion.mode();
  }

  /** Reduces the block's data to pooled statistics. */
  @Benchmark
  public BlockLikelihood pool() {
    return likelihood.of(block);
  }

  /** Finds the mode and the evidence. */
  @Benchmark
  public LaplaceApproximation expand() {
    return new LaplaceApproximation(pooled, PRIOR);
  }

  /** Draws coefficients at one τ². */
  @Benchmark
  public CoefficientProposal.Sample propose() {
    return expansion.given(30).draw(random);
  }

  /** Evaluates the likelihood. */
  @Benchmark
  public double evaluate() {
    return pooled.logLikelihood(mode);
  }
}
