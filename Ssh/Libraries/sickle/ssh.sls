#!r6rs
;;; What Guile-SSH has no need of, since its ports carry both text and bytes: remote files as bytes.
(library (sickle ssh)
  (export sftp-open-binary sftp-upload sftp-download)
  (import (rnrs) (sickle internal arguments) (sickle internal ssh base) (sickle internal ssh files))

  (define-with-defaults (sftp-open-binary sftp path flags) ([mode #o666])
    (open-remote-file 'sftp-open-binary sftp path flags mode #f))

  (define (closing port use)
    (dynamic-wind values (lambda () (use port)) (lambda () (close-port port))))

  ;; The target is opened only once the source has been read from, so that a bad source does not empty it.
  (define (copy source open-target)
    (define block (make-bytevector 131072))
    (define (fill) (get-bytevector-n! source block 0 (bytevector-length block)))
    (closing source
      (lambda (source)
        (let ([first (fill)])
          (closing (open-target)
            (lambda (target)
              (do ([count first (fill)] [total 0 (+ total count)])
                  ((eof-object? count) total)
                (put-bytevector target block 0 count))))))))

  (define-with-defaults (sftp-upload sftp local remote) ([mode #o666])
    (copy (open-file-input-port (check-text 'sftp-upload local))
          (lambda () (open-remote-file 'sftp-upload sftp remote replacing mode #f))))

  (define (sftp-download sftp remote local)
    (check-text 'sftp-download local)
    (copy (open-remote-file 'sftp-download sftp remote O_RDONLY #o666 #f)
          (lambda () (open-file-output-port local (file-options no-fail))))))
