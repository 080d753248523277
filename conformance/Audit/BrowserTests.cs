using System.Diagnostics;
using System.Text.RegularExpressions;
using ElectricalFlow.Tracing;
using static ElectricalFlow.Conformance.AuditFolder;

namespace ElectricalFlow.Conformance;

[SetCulture("")]
internal sealed class BrowserTests
{
    /// <summary>Runs in a page of the test's own that frames the report, since the report allows no script.</summary>
    private const string Probe = """
        <iframe src="report.html" width="1200" height="900"></iframe><pre></pre>
        <script>
        onload = () => {
          const page = frames[0].document;
          const drawn = selector => [...page.querySelectorAll(selector)]
            .filter(each => each.getBoundingClientRect().width > 20).length;
          document.querySelector("pre").textContent = [
            page.body.innerText.split("\n")[0],
            `plots ${drawn(".plots svg")}`,
            `curves ${drawn(".plots polyline[style*='36,99,201']")}`,
            `nodes ${drawn(".network circle")}`,
            `injected ${page.querySelectorAll("script, img, link, [src]").length}`,
            `name ${page.querySelector("article dd").innerText.length}`,
            `colour ${frames[0].getComputedStyle(page.querySelector("h1")).color}`,
            `overflow ${page.documentElement.scrollWidth > 1200}`,
          ].join("; ");
        };
        </script>
        """;

    [Test]
    public void ChromiumDrawsThePage()
    {
        var browser = Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(_ => new[] { "chromium", "chromium-browser", "google-chrome" }, Path.Combine)
            .FirstOrDefault(File.Exists);
        if (browser is null)
        {
            Assert.Ignore("Chromium is not on the PATH");
        }

        using var folder = new AuditFolder();
        var name = "</dd><img src=x><script>document.body.remove()</script>";
        folder.Audit(
            folder.Trace(
                "t.jsonl",
                [Run() with { Instance = name }, .. Steps(99), new ViolationEvent("lemma-3.7", 9, 3, 2), Summary(1)]
            )
        );
        var page = Render(browser, folder.Scratch.Write("out/probe.html", Probe), folder.Scratch.PathOf("profile"));
        Assert.That(
            Regex.Match(page, "<pre>(.*?)</pre>").Groups[1].Value,
            Is.EqualTo(
                $"FAIL; plots 4; curves 4; nodes 3; injected 0; name {name.Length}; colour rgb(193, 31, 42); "
                    + "overflow false"
            )
        );
    }

    private static string Render(string browser, string path, string profile)
    {
        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--allow-file-access-from-files",
            $"--user-data-dir={profile}",
            "--dump-dom",
            new Uri(path).AbsoluteUri,
            .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
        ];
        using var process = Process.Start(
            new ProcessStartInfo(browser, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(1)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("Chromium hangs");
        }

        if (errors.Result.Contains("No usable sandbox"))
        {
            Assert.Ignore("this system gives Chromium no sandbox");
        }

        return output.Result;
    }
}
