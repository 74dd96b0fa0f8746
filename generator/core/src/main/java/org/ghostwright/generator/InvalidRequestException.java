package org.ghostwright.generator;

/** Weights or kernels were asked for that cannot be made. The message names the cause. */
public final class InvalidRequestException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Makes one with a message for the user. */
    public InvalidRequestException(String message) {
        super(message);
    }
}
