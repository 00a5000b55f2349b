#!r6rs
;;; Files. R7RS, appendix A.
(library (scheme file)
  (export call-with-input-file delete-file file-exists? open-binary-input-file open-binary-output-file
          open-input-file with-input-from-file
          (rename (r7rs:call-with-output-file call-with-output-file) (r7rs:open-output-file open-output-file)
                  (r7rs:with-output-to-file with-output-to-file)))
  (import (sickle internal core) (sickle internal io)))
