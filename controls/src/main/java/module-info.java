/** Controls, their analysis and their design. */
@SuppressWarnings("requires-automatic")
module org.contomo.controls {
  requires transitive org.contomo.core;
  requires com.google.common;
  requires commons.math3;

  exports org.contomo.controls;
  exports org.contomo.controls.analysis;
  exports org.contomo.controls.design;

  provides org.contomo.core.plugin.Plugin with
      org.contomo.controls.ControlsPlugin;
}
