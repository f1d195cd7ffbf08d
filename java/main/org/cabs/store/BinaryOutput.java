package org.cabs.store;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Writes big-endian values, and arrays that start with their length. */
final class BinaryOutput extends DataOutputStream {
  BinaryOutput(OutputStream target) {
    super(target);
  }

  void writeBlock(byte[] values) throws IOException {
    writeInt(values.length);
    write(values);
  }

  void writeText(String text) throws IOException {
    writeBlock(text.getBytes(StandardCharsets.UTF_8));
  }

  void writeInts(int[] values) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES * values.length);
    buffer.asIntBuffer().put(values);
    writeBlock(buffer.array());
  }

  void writeFloats(float[] values) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Float.BYTES * values.length);
    buffer.asFloatBuffer().put(values);
    writeBlock(buffer.array());
  }

  void writeDoubles(double[] values) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length);
    buffer.asDoubleBuffer().put(values);
    writeBlock(buffer.array());
  }
}
