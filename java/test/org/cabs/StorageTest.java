package org.cabs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cabs.draws.ChainRecord;
import org.cabs.draws.Draw;
import org.cabs.draws.Regression;
import org.cabs.fit.Fit;
import org.cabs.store.FitCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageTest {
  private static final Posterior POSTERIOR =
      Cabs.fit(
          SmallFits.study().withSamplingRate(4).withStartTime(-3),
          SmallFits.MODEL.withSubjectEffects(Model.SubjectEffects.ON),
          SmallFits.OPTIONS.withChains(2).withIter(55));

  private static String refusal(byte[] bytes) {
    return assertThrows(IllegalArgumentException.class, () -> Cabs.fromBytes(bytes)).getMessage();
  }

  @Test
  void savedPosteriorComesBackWhole(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("posterior.cabs");
    POSTERIOR.save(file);
    Fit original = POSTERIOR.fit();
    Fit loaded = Posterior.load(file).fit();
    assertEquals(original.settings(), loaded.settings());
    assertEquals(original.schedule(), loaded.schedule());
    assertEquals(original.choices(), loaded.choices());
    assertEquals(List.of("Ann", "Bo", "Çelik", "Di"), loaded.names().subjects());
    assertEquals(4, loaded.trace().samplingRate());
    assertEquals(-3, loaded.trace().startTime());
    assertArrayEquals(original.trace().panel().series(), loaded.trace().panel().series());

    ChainRecord before = original.trace().chains().get(1);
    ChainRecord after = loaded.trace().chains().get(1);
    assertEquals(before.moves(), after.moves());
    Draw draw = after.draws().get(1);
    assertEquals(before.draws().get(1).time(), draw.time());
    assertArrayEquals(before.draws().get(1).coefficients(), draw.coefficients());
    assertEquals(Regression.DEVIATIONS.size(), draw.regression().deviations().length);
    assertArrayEquals(
        before.draws().get(1).regression().deviations(), draw.regression().deviations());
    assertArrayEquals(FitCodec.encode(original), FitCodec.encode(loaded));
  }

  @Test
  void changedBytesAndTruncationsAreRefused() {
    byte[] bytes = Cabs.toBytes(POSTERIOR);
    for (int place = 0; place < bytes.length; place += place < 300 ? 1 : 97) {
      byte[] changed = bytes.clone();
      changed[place] ^= (byte) (1 << (place % 8));
      String message = refusal(changed);
      assertTrue(place < 8 || message.contains("damaged"), message);
      refusal(Arrays.copyOf(bytes, place));
    }
    refusal(Arrays.copyOf(bytes, bytes.length + 1));
  }

  @Test
  void newerFormatIsRefusedWithTheCure() {
    byte[] bytes = Cabs.toBytes(POSTERIOR);
    ByteBuffer.wrap(bytes).putInt(4, FitCodec.VERSION + 1);
    assertTrue(refusal(bytes).contains("Install a newer cabs"));
  }
}
