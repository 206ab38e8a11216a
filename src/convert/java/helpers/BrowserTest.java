package converted.helpers;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.opentest4j.TestAbortedException;

/** The tests of one class share a browser, and run in order. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@ExtendWith(BrowserTest.Judge.class)
public abstract class BrowserTest {
    protected Browser browser;
    private final List<Throwable> failures = new ArrayList<>();
    private String excuse;
    private boolean isBrowserUsed;

    protected BrowserTest() {}

    /** Whether each test gets a browser of its own. */
    protected boolean isIsolated() {
        return false;
    }

    @BeforeAll
    protected void startBrowser() {
        RemoteWebDriver driver = Drivers.start();
        try {
            browser = new Browser(driver);
        } catch (RuntimeException | Error failure) {
            driver.quit();
            throw failure;
        }
    }

    @BeforeEach
    protected void startTest() {
        if (isIsolated() && isBrowserUsed) {
            endBrowser();
            startBrowser();
        }
        isBrowserUsed = true;
        failures.clear();
        excuse = null;
        browser.startTest();
    }

    @AfterAll
    protected void endBrowser() {
        if (browser != null) {
            browser.driver.quit();
        }
    }

    /** A failed check lets the test go on, and fails it at its end. */
    protected void verify(Runnable check) {
        try {
            check.run();
        } catch (AssertionError failure) {
            failures.add(failure);
        }
    }

    /** The same for a check that Selenium's engine makes. */
    protected void softly(Runnable step) {
        try {
            step.run();
        } catch (StepException failure) {
            failures.add(failure);
        }
    }

    /** From here on the test must fail. What has failed already is not excused. */
    protected void expectFailure(String reason) {
        excuse = failures.isEmpty() ? reason : null;
    }

    protected void notConverted(String row, String reason) {
        // No catch in a test takes an Error.
        throw new Error("This row has yet to be converted: " + row + ". " + reason);
    }

    protected static void assertFits(TextPattern pattern, String actual) {
        assertTrue(pattern.fits(actual), () -> "<" + actual + "> must fit <" + pattern.description() + ">");
    }

    protected static void assertNotFits(TextPattern pattern, String actual) {
        assertFalse(pattern.fits(actual), () -> "<" + actual + "> must not fit <" + pattern.description() + ">");
    }

    private void judge(InvocationInterceptor.Invocation<Void> test) throws Throwable {
        try {
            test.proceed();
            browser.ask("refuseUnreadDialog");
        } catch (TestAbortedException skipped) {
            throw skipped;
        } catch (AssertionError | RuntimeException failure) {
            failures.add(failure);
        } catch (Error inexcusable) {
            failures.add(inexcusable);
            excuse = null;
        }
        if (excuse != null) {
            assertFalse(failures.isEmpty(), "The test was expected to fail: " + excuse);
        } else if (!failures.isEmpty()) {
            Throwable first = failures.get(0);
            failures.stream().filter(failure -> failure != first).forEach(first::addSuppressed);
            throw first;
        }
    }

    static final class Judge implements InvocationInterceptor {
        @Override
        public void interceptTestMethod(Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
                throws Throwable {
            ((BrowserTest) context.getRequiredTestInstance()).judge(test);
        }
    }
}
