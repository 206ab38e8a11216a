package converted.helpers;

/** A step failed. One that could not even be tried throws IllegalStateException, which no negated check lets pass. */
public final class StepException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StepException(String message) {
        super(message);
    }
}
