package org.contomo.core.plugin;

import java.util.List;
import java.util.function.Function;

/** A {@link ValueType} made from a function. */
record CustomType<T>(
    String description, List<Parameter<?>> parameters, Function<Value, ? extends T> reader)
    implements ValueType<T> {
  @Override
  public T read(Value value) {
    return reader.apply(value);
  }
}
