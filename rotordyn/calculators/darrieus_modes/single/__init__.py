"""One troposkien blade on fixed ends, as in Nitzsche's paper."""
