package org.cabs.effects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.numeric.SymmetricEigen;

/**
 * What the {@link Octaves#cosines} become where cells are missing or only partly seen.
 *
 * <p>The cosines are the eigenvectors of a path's Laplacian (Strang 1999). These are those of the
 * path through the seen cells, whose edges weaken with the distance and whose nodes weigh as their
 * shares. They stay uncorrelated both for a random walk and for sampling noise, and each falls into
 * the band of the cosine with the nearest eigenvalue.
 *
 * @param contrasts by contrast, slowest first, and by cell
 * @param bandStarts the first contrast of each band, and then their number
 */
record LaplacianEigenbasis(double[][] contrasts, int[] bandStarts) {
  /** Takes each cell's share, of which at least two are positive. */
  static LaplacianEigenbasis of(double[] shares) {
    int cells = shares.length;
    int[] seen = IntStream.range(0, cells).filter(c -> shares[c] > 0).toArray();
    int size = seen.length;
    double[] laplacian = new double[size * size];
    for (int i = 1; i < size; i++) {
      double[] edge = {1 / Math.sqrt(shares[seen[i - 1]]), -1 / Math.sqrt(shares[seen[i]])};
      for (int corner = 0; corner < 4; corner++) {
        int at = (i - 1 + corner / 2) * size + i - 1 + corner % 2;
        laplacian[at] += edge[corner / 2] * edge[corner % 2] / (seen[i] - seen[i - 1]);
      }
    }
    SymmetricEigen eigen = SymmetricEigen.of(laplacian, size);
    // The least eigenvalue is that of the constant.
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> eigen.values()[i]))
            .skip(1)
            .toList();
    double[][] contrasts = new double[size - 1][cells];
    int[] starts = new int[Octaves.bands(cells) + 1];
    for (int j = 0; j < contrasts.length; j++) {
      for (int i = 0; i < size; i++) {
        contrasts[j][seen[i]] = Math.sqrt(shares[seen[i]]) * eigen.vectors()[order.get(j)][i];
      }
      double angle = Math.acos(Math.max(-1, 1 - eigen.values()[order.get(j)] / 2));
      long nearest = Math.max(1, Math.min(cells - 1, Math.round(cells * angle / Math.PI)));
      Arrays.fill(starts, Octaves.band((int) nearest - 1) + 1, starts.length, j + 1);
    }
    return new LaplacianEigenbasis(contrasts, starts);
  }
}
