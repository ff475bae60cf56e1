package org.contomo.core.plugin;

import java.util.Map;

/**
 * A plugin's instance, with how it was made.
 *
 * @param <T> the plugin interface
 */
public final class Configured<T> {
  private final T instance;
  private final Factory<T> factory;
  private final String origin;
  private final Map<String, Object> parameters;

  Configured(T instance, Factory<T> factory, String origin, Map<String, Object> parameters) {
    this.instance = instance;
    this.factory = factory;
    this.origin = origin;
    this.parameters = parameters;
  }

  /** Returns the instance. */
  public T get() {
    return instance;
  }

  /** Returns the factory that made it. */
  public Factory<T> factory() {
    return factory;
  }

  /** Returns the name of the jar or folder that it came from. */
  public String origin() {
    return origin;
  }

  /** Returns its parameters as understood, defaults included. */
  public Map<String, Object> parameters() {
    return parameters;
  }

  /** Returns the plugin as messages name it: {@code control 'rabi' (contomo-controls.jar)}. */
  @Override
  public String toString() {
    return factory + " (" + origin + ")";
  }
}
