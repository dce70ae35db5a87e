namespace FormPaths.Browser.Tests;

public enum Client
{
    Chromium,
    ChromiumWithoutScripts,
    Firefox,
    FirefoxWithoutScripts,
}
