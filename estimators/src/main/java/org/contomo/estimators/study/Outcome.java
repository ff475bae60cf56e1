package org.contomo.estimators.study;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** What one step of a task left behind, in the form that a {@link Checkpoint} keeps. */
final class Outcome {
  final double[] numbers;
  final double seconds;
  final List<String> warnings;

  Outcome(double[] numbers, double seconds, List<String> warnings) {
    this.numbers = numbers;
    this.seconds = seconds;
    this.warnings = warnings;
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
    out.writeDouble(seconds);
    out.writeInt(warnings.size());
    for (String warning : warnings) {
      byte[] text = warning.getBytes(StandardCharsets.UTF_8);
      out.writeInt(text.length);
      out.write(text);
    }
  }

  static Outcome read(DataInput in) throws IOException {
    double[] numbers = new double[in.readInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.readDouble();
    }
    double seconds = in.readDouble();
    List<String> warnings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      byte[] text = new byte[in.readInt()];
      in.readFully(text);
      warnings.add(new String(text, StandardCharsets.UTF_8));
    }
    return new Outcome(numbers, seconds, warnings);
  }
}
