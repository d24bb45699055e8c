package io.github.snnmap.mapping;

import io.github.snnmap.text.UserException;

/** The network was read, and no mapping of it was found within the target and the budget. */
public final class MisfitException extends UserException {
    private static final long serialVersionUID = 1L;

    public MisfitException(String message) {
        super(message);
    }
}
