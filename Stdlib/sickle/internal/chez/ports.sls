#!r6rs
;;; Ports, files and processes: their part of (chezscheme).
(library (sickle internal chez ports)
  (export
    call-with-input-file call-with-output-file current-error-port current-input-port current-output-port delete-file
    file-exists? flush-output-port open-input-file open-output-file standard-error-port standard-input-port
    standard-output-port utf-16-codec with-input-from-file with-output-to-file)
  (import (rnrs)))
