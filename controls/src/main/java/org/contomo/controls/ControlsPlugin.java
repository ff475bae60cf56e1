package org.contomo.controls;

import java.util.List;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Plugin;

/** Adds the controls {@code none}, {@code rabi}, {@code piecewise} and {@code waveform}. */
public final class ControlsPlugin implements Plugin {
  /** Creates the plugin; the service loader calls this. */
  public ControlsPlugin() {}

  @Override
  public List<Factory<?>> factories() {
    return List.of(Drives.NONE, Drives.RABI, Drives.PIECEWISE, Waveform.FACTORY);
  }
}
