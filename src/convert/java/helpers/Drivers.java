package converted.helpers;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.openqa.selenium.Capabilities;
import org.openqa.selenium.UnexpectedAlertBehaviour;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumOptions;
import org.openqa.selenium.edge.EdgeDriver;
import org.openqa.selenium.edge.EdgeDriverService;
import org.openqa.selenium.edge.EdgeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.remote.LocalFileDetector;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.service.DriverService;

/** Starts the browser that the environment asks for. */
final class Drivers {
    private static final boolean IS_REMOTE = Project.isSet("SELENIUM_REMOTE_URL");

    private Drivers() {}

    /** Editors and desktops set BROWSER to a program of their own, so it counts only where it names one of ours. */
    private static String browserName() {
        String common = System.getenv().getOrDefault("BROWSER", "").toLowerCase(Locale.ROOT);
        String usual = List.of("edge", "firefox").contains(common) ? common : "chrome";
        return Project.isSet("SELENESE_BROWSER") ? System.getenv("SELENESE_BROWSER").toLowerCase(Locale.ROOT) : usual;
    }

    static RemoteWebDriver start() {
        String name = browserName();
        switch (name) {
            case "chrome", "chromium" -> {
                ChromeOptions options = forChromium(new ChromeOptions());
                return IS_REMOTE ? remote(options) : new ChromeDriver(service(new ChromeDriverService.Builder(), "chromedriver"), options);
            }
            case "edge" -> {
                EdgeOptions options = forChromium(new EdgeOptions());
                return IS_REMOTE ? remote(options) : new EdgeDriver(service(new EdgeDriverService.Builder(), "msedgedriver"), options);
            }
            case "firefox" -> {
                FirefoxOptions options = forFirefox();
                return IS_REMOTE ? remote(options) : new FirefoxDriver(service(new GeckoDriverService.Builder(), "geckodriver"), options);
            }
            default -> throw new IllegalArgumentException("SELENESE_BROWSER must be chrome, edge or firefox, and it is " + name);
        }
    }

    private static <T extends ChromiumOptions<T>> T forChromium(T options) {
        options.setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.IGNORE);
        if (Project.isSet("BROWSER_PATH")) {
            options.setBinary(System.getenv("BROWSER_PATH"));
        }
        if (!Project.isSet("HEADED")) {
            options.addArguments("--headless");
        }
        if (!IS_REMOTE) {
            // On a pipe the browser ends with its driver, even where a script stands between them.
            options.addArguments("--remote-debugging-pipe");
        }
        if (!IS_REMOTE && "root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        return options;
    }

    private static FirefoxOptions forFirefox() {
        FirefoxOptions options = new FirefoxOptions().setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.IGNORE);
        if (Project.isSet("BROWSER_PATH")) {
            options.setBinary(System.getenv("BROWSER_PATH"));
        }
        return Project.isSet("HEADED") ? options : options.addArguments("--headless");
    }

    /** Given no path, Selenium downloads a driver. */
    private static <S extends DriverService, B extends DriverService.Builder<S, B>> S service(B builder, String program) {
        String file = File.separatorChar == '\\' ? program + ".exe" : program;
        Optional<File> onPath = Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, file))
                .filter(File::canExecute)
                .findFirst();
        Optional<File> path = Project.isSet("DRIVER_PATH") ? Optional.of(new File(System.getenv("DRIVER_PATH"))) : onPath;
        path.ifPresent(builder::usingDriverExecutable);
        return builder.build();
    }

    private static RemoteWebDriver remote(Capabilities options) {
        try {
            RemoteWebDriver driver = new RemoteWebDriver(URI.create(System.getenv("SELENIUM_REMOTE_URL")).toURL(), options);
            driver.setFileDetector(new LocalFileDetector());
            return driver;
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
