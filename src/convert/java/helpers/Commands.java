package converted.helpers;

import static converted.helpers.Values.isTruthy;
import static converted.helpers.Values.mapOf;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Loads pages, and runs commands and scripts in Selenium's engine. */
public abstract class Commands extends Windows {
    private static final Pattern READS_ONLY = Pattern.compile("(assert|verify|waitFor|store|get|is)[A-Z]|:");
    private static final String LOAD_TIME = "var load = performance.getEntriesByType('navigation')[0];"
            + "return load && performance.now() < arguments[0] + 250 ? load.duration : 0";

    Commands(RemoteWebDriver driver) {
        super(driver);
    }

    /** Runs a command of Selenium or of an extension, and gives what it reads. */
    public Object command(String name, String... cells) {
        ready(":ready");
        return runTasks(task(name, cells.length > 0 ? cells[0] : "", cells.length > 1 ? cells[1] : ""), null);
    }

    public Object command(String name, By locator, String... cells) {
        String second = cells.length > 0 ? cells[0] : "";
        if (locator instanceof Locators.BySelenium own) {
            return command(name, own.locator, second);
        }
        boolean isAction = !READS_ONLY.matcher(name).lookingAt();
        if (isAction) {
            ready(":beforeAction");
        }
        for (int attempt = 0; attempt < 5; attempt++) {
            WebElement element = find(locator);
            if (!entered.equals(frames)) {
                ask(":ready", "", "");
            }
            try {
                return runTasks(task(name, "given", second), element);
            } catch (StaleElementReferenceException replaced) {
                if (isAction && isTruthy(ready(":hasLoaded"))) {
                    return null;
                }
            }
        }
        throw new IllegalStateException("The page keeps replacing " + locator);
    }

    private Object runTasks(List<Object> first, WebElement element) {
        List<Object> tasks = first;
        Object value = null;
        int lostAnswers = 0;
        while (!tasks.isEmpty()) {
            Map<String, Object> reply = exchange(tasks, element);
            if (reply != null) {
                tasks = Values.itemsOf(reply.get("tasks"));
                value = reply.getOrDefault("value", value);
                if (reply.containsKey("errand")) {
                    runErrand(mapOf(reply.get("errand")));
                }
            } else if (++lostAnswers > 50) {
                throw new IllegalStateException("The page does not answer");
            } else if (!isRepeatable(mapOf(tasks.get(0)))) {
                tasks = tasks.subList(1, tasks.size());
            }
            if (!tasks.isEmpty() && (element == null || reply == null)) {
                ready(":ready");
            }
        }
        return value;
    }

    /** An action that took its page away is not. */
    private static boolean isRepeatable(Map<String, Object> task) {
        return READS_ONLY.matcher((String) task.get("command")).lookingAt() || task.containsKey("since");
    }

    private void runErrand(Map<String, Object> errand) {
        String text = (String) errand.get("text");
        long milliseconds = errand.get("milliseconds") instanceof Number time ? time.longValue() : 0;
        WebElement element = errand.containsKey("element") ? elementAt(errand.get("element")) : null;
        switch ((String) errand.get("kind")) {
            case "open" -> open(Settings.onBase(text));
            case "waitForLoad" -> waitForLoad(milliseconds);
            case "selectFrame" -> selectFrames(plus(entered, element));
            case "selectParentFrame" -> selectParentFrame();
            case "selectTopFrame" -> selectTopFrame();
            case "upload" -> element.sendKeys(Settings.uploadPaths(text));
            case "sendKeys" -> element.sendKeys(text);
            default -> sleep(milliseconds);
        }
    }

    /** The last value of a script, which sees the variables as storedVars. */
    public Object evaluate(String script) {
        return command("getEval", script);
    }

    /** The same for a script that sees the variables by their names. */
    public Object compute(String script) {
        return command(":compute", script);
    }

    public boolean holds(String condition) {
        return holds(condition, false);
    }

    public boolean holds(String condition, boolean prefersGlobals) {
        return isTruthy(command(":holds", condition, prefersGlobals ? "globals" : ""));
    }

    public String fillCell(String cell) {
        return (String) command(":fill", cell);
    }

    public void runScript(String script) {
        command("runScript", script);
    }

    public Object runFunction(String body, List<?> values) {
        ready(":beforeAction");
        return driver.executeScript(body, values.toArray());
    }

    public long timeLimit() {
        return timeLimit;
    }

    public void setTimeLimit(long milliseconds) {
        timeLimit = milliseconds;
        driver.manage().timeouts().pageLoadTimeout(Duration.ofMillis(Math.max(milliseconds, 1)));
    }

    public void open(String url) {
        String address = (String) ready(":address", url, "");
        ready(":beforeAction");
        if (frames.isEmpty()) {
            driver.get(address);
        } else {
            loading(() -> driver.executeScript("location.href = arguments[0]", address));
        }
    }

    /** Passes once a page has loaded since the last action. */
    public void waitForLoad(long milliseconds) {
        waitUpTo(milliseconds).withMessage("No page loaded").until(unused -> isTruthy(ready(":hasLoaded")) || isWindowClosed);
    }

    /** The step must load a new page. */
    public void loading(Runnable step) {
        loading(step, timeLimit);
    }

    public void loading(Runnable step, long milliseconds) {
        long started = System.nanoTime();
        step.run();
        waitForLoad(milliseconds);
        // The driver sits out a load before it answers, so only the page knows how long that took.
        long elapsed = Duration.ofNanos(System.nanoTime() - started).toMillis();
        if (despiteDialogs(() -> driver.executeScript(LOAD_TIME, elapsed)) instanceof Number took && took.longValue() > milliseconds) {
            throw new StepException("Timed out after " + milliseconds + "ms");
        }
    }

    public void reload() {
        loading(() -> command("refresh"));
    }

    public void goBack() {
        ready(":beforeAction");
        driver.navigate().back();
        selectTopFrame();
    }

    public void goForward() {
        ready(":beforeAction");
        driver.navigate().forward();
        selectTopFrame();
    }
}
