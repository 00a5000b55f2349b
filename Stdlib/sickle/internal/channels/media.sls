#!r6rs
;;; All that differs between a channel of text and one of bytes. A chunk is a string or a bytevector.
(library (sickle internal channels media)
  (export text bytes medium-port? medium-port-kind medium-chunk? medium-chunk-kind medium-default-size
          medium-default-terminator chunk-length chunk-ref join-chunks get-chunk put-chunk)
  (import (rnrs) (only (sickle internal core) get-string-some! get-bytevector-some! input-port-ready?
                       port-has-port-nonblocking??))

  (define-record-type medium
    (nongenerative vicare:channel-medium)
    (fields port? port-kind chunk? chunk-kind default-size default-terminator make get-some! cut join))

  (define (bytevector-head source size)
    (let ([head (make-bytevector size)])
      (bytevector-copy! source 0 head 0 size)
      head))

  (define text
    (make-medium textual-port? "a textual" string? "a string" 1022 "\r\n\r\n" make-string get-string-some!
                 (lambda (source size) (substring source 0 size))
                 (lambda (chunks) (apply string-append chunks))))

  (define bytes
    (make-medium binary-port? "a binary" bytevector? "a bytevector" 4080 #vu8(13 10 13 10) make-bytevector
                 get-bytevector-some! bytevector-head
                 (lambda (chunks)
                   (let-values ([(port extract) (open-bytevector-output-port)])
                     (for-each (lambda (chunk) (put-bytevector port chunk)) chunks)
                     (extract)))))

  (define (chunk-length chunk)
    (if (string? chunk) (string-length chunk) (bytevector-length chunk)))

  (define (chunk-ref chunk index)
    (if (string? chunk) (string-ref chunk index) (bytevector-u8-ref chunk index)))

  (define (put-chunk port chunk)
    (if (string? chunk) (put-string port chunk) (put-bytevector port chunk)))

  (define (join-chunks medium chunks)
    ((medium-join medium) chunks))

  (define largest-read 4096)

  ;; Waits for some input, and takes as much as has arrived, up to LIMIT elements; or gives the end of file.
  (define (get-chunk medium port limit)
    (define (more-waiting?)
      (and (port-has-port-nonblocking?? port) (input-port-ready? port) (not (port-eof? port))))
    (if (port-eof? port)
        ((medium-get-some! medium) port ((medium-make medium) 1) 0 1)
        (let gather ([parts '()] [wanted limit])
          (let* ([room (min wanted largest-read)]
                 [buffer ((medium-make medium) room)]
                 [count ((medium-get-some! medium) port buffer 0 room)]
                 [parts (cons ((medium-cut medium) buffer count) parts)])
            (cond [(and (< count wanted) (more-waiting?)) (gather parts (- wanted count))]
                  [(null? (cdr parts)) (car parts)]
                  [else (join-chunks medium (reverse parts))]))))))
