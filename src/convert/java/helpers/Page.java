package converted.helpers;

import static converted.helpers.Project.SETTINGS;
import static converted.helpers.Project.listOf;
import static converted.helpers.Project.mapOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.openqa.selenium.Alert;
import org.openqa.selenium.By;
import org.openqa.selenium.NoAlertPresentException;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.UnhandledAlertException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Calls runtime.js, which does inside the page what Selenium did there. */
public abstract class Page {
    static final String RUNTIME = Project.readFile("runtime.js");
    public final RemoteWebDriver driver;
    /** What the runtime keeps from page to page. */
    Map<String, Object> session = new HashMap<>(Map.of("saved", List.of(), "memory", Map.of(), "opened", List.of(), "answers", List.of(Map.of("accept", true))));
    String mainWindow;
    String window;
    boolean isWindowClosed;
    boolean waitsForElements = true;
    /** The frames down to the selected one. */
    List<WebElement> frames = List.of();
    /** The frames down to the one that the driver is in. */
    List<WebElement> entered = List.of();

    Page(RemoteWebDriver driver) {
        this.driver = driver;
        mainWindow = driver.getWindowHandle();
        window = mainWindow;
        Map<String, Object> variables = mapOf(SETTINGS.get("variables"));
        mapOf(SETTINGS.get("secretVariables")).forEach((name, key) -> variables.put(name, Project.secret((String) key)));
        session.put("variables", variables);
        session.put("movedTo", System.getenv("BASE_URL"));
    }

    public void sleep(long milliseconds) {
        try {
            Thread.sleep(Math.max(milliseconds, 0));
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interruption);
        }
    }

    static <T> List<T> plus(List<T> items, T last) {
        List<T> all = new ArrayList<>(items);
        all.add(last);
        return all;
    }

    public long timeLimit() {
        return ((Number) session.get("timeLimit")).longValue();
    }

    private void answerDialog(Alert alert) {
        List<Object> opened = listOf(session.get("opened"));
        List<Object> answers = listOf(session.get("answers"));
        Map<String, Object> answer = mapOf(answers.get(Math.min(opened.size(), answers.size() - 1)));
        session.put("opened", plus(opened, alert.getText()));
        try {
            if (answer.get("text") instanceof String text && !text.isEmpty()) {
                alert.sendKeys(text);
            }
        } catch (WebDriverException noPrompt) {
            // Only a prompt takes text, and WebDriver does not say whether this is one.
        }
        if ((Boolean) answer.get("accept")) {
            alert.accept();
        } else {
            alert.dismiss();
        }
    }

    <T> T despiteDialogs(Supplier<T> work) {
        while (true) {
            try {
                return work.get();
            } catch (UnhandledAlertException open) {
                try {
                    answerDialog(driver.switchTo().alert());
                } catch (NoAlertPresentException gone) {
                    // Its page has closed it.
                }
            }
        }
    }

    /** Moves the driver to a frame. If that is gone, the top one is selected. */
    void enter(List<WebElement> path) {
        despiteDialogs(() -> driver.switchTo().defaultContent());
        entered = path;
        try {
            path.forEach(driver.switchTo()::frame);
        } catch (StaleElementReferenceException | NoSuchElementException gone) {
            frames = List.of();
            enter(frames);
        }
    }

    /** The page, the frame or the window has gone. */
    void recover() {
        if (!driver.getWindowHandles().contains(window)) {
            isWindowClosed = true;
            frames = List.of();
            driver.switchTo().window(mainWindow);
        }
        enter(frames);
    }

    /** Gives null if the page went before it could reply. */
    private Map<String, Object> exchange(String step, Map<String, Object> request) {
        String script = "const [session, settings, request] = JSON.parse(arguments[0]);\n" + RUNTIME + "\nreturn answer(" + step + ");";
        try {
            if (!entered.equals(frames)) {
                enter(frames);
            }
            Object reply = despiteDialogs(() -> driver.executeScript(script, Project.toJson(List.of(session, SETTINGS, request))));
            return reply == null ? null : mapOf(Project.parseJson((String) reply));
        } catch (WebDriverException gone) {
            recover();
            return null;
        }
    }

    private Object call(String kind, String step, By locator, Object... args) {
        Map<String, Object> request = new HashMap<>(Map.of("kind", kind, "args", Arrays.asList(args), "waitsForElements", waitsForElements));
        request.put("locator", Locators.partsOf(locator));
        boolean mayAct = false;
        for (long started = System.nanoTime(); ; sleep(mayAct ? 0 : 5)) {
            long waited = (System.nanoTime() - started) / 1_000_000;
            request.putAll(Map.of("waited", waited, "mayAct", mayAct, "isWindowClosed", isWindowClosed));
            Map<String, Object> reply = exchange(step, request);
            if (reply != null) {
                session = mapOf(reply.get("session"));
                mayAct = reply.containsKey("wouldAct");
                if (reply.get("error") instanceof String message) {
                    throw (Boolean) reply.get("isFatal") ? new IllegalStateException(message) : new StepException(message);
                }
                if (!reply.containsKey("again")) {
                    return reply.get("value");
                }
            } else if (mayAct) {
                // The action took its page away, and must not be repeated.
                return null;
            } else if (waited > timeLimit() + 5000) {
                throw new IllegalStateException("The page does not answer");
            }
        }
    }

    Object act(String step, By locator, Object... args) {
        return call("act", step, locator, args);
    }

    Object read(String step, By locator, Object... args) {
        return call("read", step, locator, args);
    }

    Object ask(String step, Object... args) {
        return call("ask", step, null, args);
    }

    /** Gives the element that the runtime holds, and leaves the driver in its frame. */
    WebElement fetch(Object route) {
        String held = "return document.testNotes.held";
        int up = ((Number) mapOf(route).get("up")).intValue();
        if (up > 0) {
            enter(frames.subList(0, frames.size() - up));
        }
        for (int down = ((Number) mapOf(route).get("down")).intValue(); down > 0; down--) {
            enter(plus(entered, (WebElement) driver.executeScript(held)));
        }
        return (WebElement) driver.executeScript(held);
    }
}
