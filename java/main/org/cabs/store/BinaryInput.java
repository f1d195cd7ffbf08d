package org.cabs.store;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads what {@link BinaryOutput} wrote. A damaged length cannot claim more than the source. */
final class BinaryInput extends DataInputStream {
  /** Reads one element of a list. */
  interface Element<T> {
    T read() throws IOException;
  }

  private final long size;

  BinaryInput(InputStream source, long size) {
    super(source);
    this.size = size;
  }

  <T> List<T> readList(Element<T> element) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = readLength(); left > 0; left--) {
      values.add(element.read());
    }
    return List.copyOf(values);
  }

  /** Reads the ordinal of one of an enum's constants. */
  <T> T readConstant(T[] constants) throws IOException {
    int ordinal = readInt();
    if (ordinal < 0 || ordinal >= constants.length) {
      throw new EOFException();
    }
    return constants[ordinal];
  }

  byte[] readBlock() throws IOException {
    byte[] values = new byte[readLength()];
    readFully(values);
    return values;
  }

  String readText() throws IOException {
    return new String(readBlock(), StandardCharsets.UTF_8);
  }

  int[] readInts() throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(readBlock());
    int[] values = new int[buffer.capacity() / Integer.BYTES];
    buffer.asIntBuffer().get(values);
    return values;
  }

  float[] readFloats() throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(readBlock());
    float[] values = new float[buffer.capacity() / Float.BYTES];
    buffer.asFloatBuffer().get(values);
    return values;
  }

  double[] readDoubles() throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(readBlock());
    double[] values = new double[buffer.capacity() / Double.BYTES];
    buffer.asDoubleBuffer().get(values);
    return values;
  }

  private int readLength() throws IOException {
    int length = readInt();
    if (length < 0 || length > size) {
      throw new EOFException();
    }
    return length;
  }
}
