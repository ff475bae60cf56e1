package org.contomo.core;

import org.jspecify.annotations.Nullable;

/**
 * The user's input is wrong. The message is complete for a user: it names the file, the place, the
 * cause and the cure, as far as the thrower knows them.
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception from a message for the user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the exception from a message for the user and the failure behind it. */
  public InvalidInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Returns this failure with {@code place}, such as a file name, in front of its message. */
  public InvalidInputException at(String place) {
    return new InvalidInputException(place + ": " + getMessage(), this);
  }
}
