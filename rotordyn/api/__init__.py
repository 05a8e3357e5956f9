"""What `rotordyn.load` returns. Each method imports what it needs, as the commands do."""
