using ElectricalFlow.Formats;
using ElectricalFlow.Harness;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace ElectricalFlow.Conformance;

/// <summary>The report of three real runs in Chromium, worked by mouse and keyboard.</summary>
[SetCulture("")]
internal sealed class BrowserTests
{
    private const string Name = "</script><img src=x onerror=document.body.remove()>";
    private const string Shown = "document.querySelector('.frame:not([hidden])').dataset.step";

    private readonly List<string> trouble = [];
    private AuditFolder folder;
    private IBrowser browser;
    private IPage page;

    [OneTimeSetUp]
    public async Task Start()
    {
        var path = Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(_ => new[] { "chromium", "chromium-browser", "google-chrome" }, Path.Combine)
            .FirstOrDefault(File.Exists);
        if (path is null)
        {
            Assert.Ignore("Chromium is not on the PATH");
        }

        folder = new AuditFolder();
        var options = new ReadOptions
        {
            Sources = ["s"],
            Sinks = ["t"],
            Undirected = true,
        };
        var file = NetworkFile.Parse(
            $"from,to,capacity,copies\ns,{Name},1,100\nb,t,1,100\n{Name},t,1,50\ns,b,1,50\n{Name},b,25,1\n",
            Name,
            options
        );
        folder.Audit(
            folder.Solve(file, Engines.Strict.Create("as-printed", -0.6), 125, "printed.jsonl"),
            folder.Solve(file, Engines.Strict.Create("calibrated"), 125, "boosted.jsonl"),
            folder.Solve(file, Engines.Strict.Create(), 125, "basic.jsonl")
        );
        try
        {
            string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
            browser = await Puppeteer.LaunchAsync(
                new() { ExecutablePath = path, Args = ["--disable-quic", "--disable-component-update", .. sandbox] }
            );
        }
        catch (ProcessException error) when (error.Message.Contains("No usable sandbox"))
        {
            Assert.Ignore("this system gives Chromium no sandbox");
        }
    }

    [OneTimeTearDown]
    public void Stop()
    {
        browser?.Dispose();
        folder?.Dispose();
    }

    [SetUp]
    public async Task Open()
    {
        trouble.Clear();
        page = await browser.NewPageAsync();
        page.PageError += (_, error) => trouble.Add(error.Message);
        page.Request += (_, fetch) => trouble.Add(fetch.Request.Url);
        await page.SetViewportAsync(new() { Width = 1200, Height = 900 });
        await page.GoToAsync(new Uri(folder.PagePath).AbsoluteUri);
    }

    [TearDown]
    public void Close()
    {
        page.Dispose();
        Assert.That(
            trouble.Distinct(),
            Is.EqualTo(new[] { new Uri(folder.PagePath).AbsoluteUri }),
            "no error, and nothing fetched"
        );
    }

    [Test]
    public async Task NamesStayTextAndThePageFitsItsWindow()
    {
        Assert.That(await Count("img, link, [src], body script"), Is.Zero);
        Assert.That(await Text("article dd"), Is.EqualTo(Name));
        Assert.That(await Text(".boosts td:nth-child(3)"), Is.EqualTo($"the edge {Name}–b"));
        Assert.That(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), Is.AtMost(1200));
    }

    [Test]
    public async Task WithoutScriptsThePlotsAndADrawingAreThere()
    {
        Assert.That((await Count(".plots canvas"), await Count(".plots svg")), Is.EqualTo((17, 0)));
        await page.SetJavaScriptEnabledAsync(false);
        await page.ReloadAsync();
        Assert.That(
            (await Count(".plots svg"), await Count(".frame svg"), await Count("button")),
            Is.EqualTo((17, 3, 0))
        );
    }

    [Test]
    public async Task TheSliderAndPlayMoveTheDrawingAndTheCursor()
    {
        var start = await Cursor();
        await page.ClickAsync(".player input");
        var middle = (Frame: await page.EvaluateExpressionAsync<int>($"+{Shown}"), Cursor: await Cursor());
        Assert.That(middle.Cursor, Is.GreaterThan(start + 150));

        await page.ClickAsync(".play");
        await page.WaitForExpressionAsync($"+{Shown} > {middle.Frame}");
        Assert.That(await Cursor(), Is.GreaterThan(middle.Cursor));
        await page.FocusAsync(".player input");
        await page.Keyboard.PressAsync("Home");
        Assert.That(
            (await page.EvaluateExpressionAsync<string>(Shown), await Text(".play")),
            Is.EqualTo(("1", "Play"))
        );
    }

    [TestCase("printed.jsonl", "violation", "violations")]
    [TestCase("boosted.jsonl", "boost", "boosts")]
    public async Task AButtonJumpsToTheNextEvent(string trace, string kind, string table)
    {
        var card = $".trace:nth-of-type({(trace == "printed.jsonl" ? 1 : 2)})";
        await page.ClickAsync($"{card} button.{kind}");
        var step = int.Parse(folder.Column(table, "step")[0], null);
        Assert.That(await Text($"{card} .frame:not([hidden]) b"), Is.EqualTo($"Before step {step:N0}"));
    }

    [Test]
    public async Task DraggingZoomsAllPlotsAndADoubleClickUndoesIt()
    {
        var plot = await page.QuerySelectorAsync(".u-over");
        await plot.ScrollIntoViewAsync();
        var box = await plot.BoundingBoxAsync();
        await page.Mouse.MoveAsync(box.X + (box.Width / 2), box.Y + 50);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + (box.Width * 0.75m), box.Y + 50, new() { Steps = 4 });
        await page.Mouse.UpAsync();
        Assert.That(await Text(".range"), Does.Match(@"^Steps \d+ to \d+"));
        Assert.That(await Count(".trace:first-of-type .now"), Is.Zero, "step 1 has left every plot");

        await plot.ClickAsync(new ClickOptions { Count = 2 });
        Assert.That(await Count(".trace:first-of-type .now"), Is.EqualTo(6));
    }

    [Test]
    public async Task AnotherTraceCanBeLaidOverOne()
    {
        var lines = await Count(".trace:first-of-type .u-series");
        await page.SelectAsync("select", folder.Scratch.PathOf("boosted.jsonl"));
        Assert.That(await Count(".trace:first-of-type .u-series"), Is.EqualTo(lines + 5));
    }

    /// <summary>Of those that can be seen.</summary>
    private Task<int> Count(string selector) =>
        page.EvaluateFunctionAsync<int>(
            "s => [...document.querySelectorAll(s)].filter(each => each.checkVisibility()).length",
            selector
        );

    private Task<string> Text(string selector) =>
        page.EvaluateFunctionAsync<string>("s => document.querySelector(s).textContent", selector);

    private Task<double> Cursor() => page.EvaluateExpressionAsync<double>("document.querySelector('.now').offsetLeft");
}
