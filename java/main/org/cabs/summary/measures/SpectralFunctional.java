package org.cabs.summary.measures;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.cabs.numeric.NumberText;

/** A functional of the spectral density: how one measure is computed from a spectrum. */
public sealed interface SpectralFunctional {
  /** Returns the bands that the measure integrates over. */
  List<Band> bands();

  /** Returns the scale on which the measure is averaged over subjects. */
  Link link();

  /**
   * The power between two frequencies: twice the integral of the two-sided density.
   *
   * @param from the lower edge
   * @param to the upper edge
   */
  record Band(double from, double to) implements SpectralFunctional {
    /** Checks the edges. */
    public Band {
      if (!(from >= 0 && from < to && Double.isFinite(to))) {
        throw new IllegalArgumentException(
            "A band needs finite edges with 0 <= from < to, but runs from "
                + NumberText.of(from)
                + " to "
                + NumberText.of(to)
                + ".");
      }
    }

    @Override
    public List<Band> bands() {
      return List.of(this);
    }

    @Override
    public Link link() {
      return Link.LOG;
    }
  }

  /**
   * One band's power over another's.
   *
   * @param numerator the band above the line
   * @param denominator the band below it
   */
  record Ratio(Band numerator, Band denominator) implements SpectralFunctional {
    @Override
    public List<Band> bands() {
      return List.of(numerator, denominator);
    }

    @Override
    public Link link() {
      boolean share = numerator.from() >= denominator.from() && numerator.to() <= denominator.to();
      return share ? Link.CLAMPED : Link.LOG;
    }
  }

  /**
   * The user's own.
   *
   * @param function takes frequencies and the densities at them
   */
  record Custom(ToDoubleBiFunction<double[], double[]> function) implements SpectralFunctional {
    @Override
    public List<Band> bands() {
      return List.of();
    }

    @Override
    public Link link() {
      return Link.IDENTITY;
    }
  }
}
