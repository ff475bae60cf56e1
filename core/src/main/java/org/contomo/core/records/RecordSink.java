package org.contomo.core.records;

/** Receives records in order. Calls may come from different threads, but one at a time. */
@FunctionalInterface
public interface RecordSink {
  /**
   * Takes the next records from the start of a buffer, indexed by shot, then channel, then time.
   * The caller reuses the buffer.
   */
  void write(double[] buffer, int shots);
}
