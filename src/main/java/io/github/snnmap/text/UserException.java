package io.github.snnmap.text;

/** A fault in what the user gave us. The message says what, where and what to do; no stack trace is shown. */
public class UserException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UserException(String message) {
        super(message);
    }

    public UserException(String message, Throwable cause) {
        super(message, cause);
    }
}
