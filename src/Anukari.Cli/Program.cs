using Anukari.Cli;

using var interruption = new Interruption();
return Tool.Run(args, new Terminal(Console.Out, Console.Error, interruption.Token) { IsInteractive = !Console.IsErrorRedirected });
