return await new System.CommandLine.RootCommand("3D physics synthesis.").Parse(args).InvokeAsync();
