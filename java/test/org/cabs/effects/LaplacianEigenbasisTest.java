package org.cabs.effects;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.cabs.numeric.Vectors;
import org.junit.jupiter.api.Test;

class LaplacianEigenbasisTest {
  private static final double[] SHARES = {0, 1, 1, 0.25, 0, 0, 1, 0.5, 1, 1, 0.75, 0};

  @Test
  void withEveryCellTheyAreTheCosinesInTheirOctaves() {
    double[] whole = new double[24];
    Arrays.fill(whole, 1);
    LaplacianEigenbasis found = LaplacianEigenbasis.of(whole);
    assertArrayEquals(new int[] {0, 1, 3, 7, 15, 23}, found.bandStarts());
    for (int j = 0; j < 23; j++) {
      assertEquals(1, Math.abs(Vectors.dot(Octaves.cosines(24)[j], found.contrasts()[j])), 1e-10);
    }
  }

  @Test
  void withGapsTheyWhitenSamplingNoiseAndDecorrelateARandomWalk() {
    RealMatrix contrasts = MatrixUtils.createRealMatrix(LaplacianEigenbasis.of(SHARES).contrasts());
    RealMatrix sampling =
        MatrixUtils.createRealDiagonalMatrix(
            Arrays.stream(SHARES).map(share -> share > 0 ? 1 / share : 1e6).toArray());
    RealMatrix walk = MatrixUtils.createRealMatrix(SHARES.length, SHARES.length);
    IntStream.range(0, 144)
        .forEach(i -> walk.setEntry(i / 12, i % 12, 100 + Math.min(i / 12, i % 12)));
    RealMatrix white = contrasts.multiply(sampling).multiply(contrasts.transpose());
    assertEquals(0, white.subtract(MatrixUtils.createRealIdentityMatrix(7)).getNorm(), 1e-10);
    RealMatrix drift = contrasts.multiply(walk).multiply(contrasts.transpose());
    for (int i = 1; i < 7; i++) {
      assertEquals(0, drift.getSubMatrix(i, i, 0, i - 1).getNorm(), 1e-9);
      assertTrue(drift.getEntry(i, i) < drift.getEntry(i - 1, i - 1));
    }
  }
}
