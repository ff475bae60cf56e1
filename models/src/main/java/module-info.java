/** Qubit models and measurements. */
@SuppressWarnings("requires-automatic")
module org.contomo.models {
  requires transitive org.contomo.core;
  requires commons.math3;

  exports org.contomo.models;

  provides org.contomo.core.plugin.Plugin with
      org.contomo.models.ModelsPlugin;
}
