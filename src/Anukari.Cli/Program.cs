using Anukari.Cli;

using var interruption = new Interruption();
var terminal = new Terminal(Console.Out, Console.Error, interruption.Token) { IsInteractive = !Console.IsErrorRedirected };
return Tool.Run(args, terminal);
