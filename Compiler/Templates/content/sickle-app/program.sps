#!r6rs
;;; Libraries go in .sls files anywhere in this project.
(import (rnrs))

(display "Hello, World!")
(newline)
