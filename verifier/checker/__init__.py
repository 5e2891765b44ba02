"""The checker verifies certificates, with the standard library and NumPy alone.

Start at `verify.py`. It looks a certificate's question up in `questions/`, and that looks its evidence up in
`evidence/`. No verdict rests on the folder `untrusted/`, and nothing else in the checker imports it.
"""
