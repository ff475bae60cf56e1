package org.example.lab;

import java.util.List;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Plugin;

/** The entry point, which {@code META-INF/services} names. */
public final class LabPlugin implements Plugin {
  @Override
  public List<Factory<?>> factories() {
    return List.of(RRhoR.FACTORY, Chirp.FACTORY);
  }
}
