using ElectricalFlow.ParserFuzz;
using SharpFuzz;

// Under afl-fuzz this serves its inputs. Alone, it reads standard input once, which replays a finding.
Fuzzer.OutOfProcess.Run(stream =>
{
    using var bytes = new MemoryStream();
    stream.CopyTo(bytes);
    EveryParser.Read(bytes.ToArray());
});
