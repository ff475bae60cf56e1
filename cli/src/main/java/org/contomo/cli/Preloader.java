package org.contomo.cli;

import org.contomo.core.Contomo;
import org.contomo.formats.SettingsFile;

/** Loads what every command needs on a second core, while the first parses the arguments. */
final class Preloader implements Runnable {
  private Preloader() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new Preloader(), "contomo-preloader");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    try {
      Contomo.create();
      SettingsFile.parseValue("{list: [1.5]}");
    } catch (RuntimeException | LinkageError ignored) {
      // The command meets the same failure, and reports it.
    }
  }
}
