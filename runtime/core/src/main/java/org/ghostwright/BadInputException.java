package org.ghostwright;

/** A mesh, value, option or file cannot be used. The message names the cause. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Makes one with a message for the user. */
    public BadInputException(String message) {
        super(message);
    }

    /** Makes one that adds to the message of a failure. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
