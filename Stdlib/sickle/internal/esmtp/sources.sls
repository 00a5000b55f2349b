#!r6rs
;;; Tells C where the text of each message comes from.
(library (sickle internal esmtp sources)
  (export prepare-source!)
  (import (rnrs)
          (only (sickle internal core) foreign-ref foreign-set! foreign-free $foreign-bytes $foreign-copy
                $callback-errno!)
          (only (sickle internal chez foreign forms) foreign-callable)
          (only (sickle internal pointers) pointer? pointer-null? null-pointer usable-address call-with-loan)
          (sickle internal esmtp native) (sickle internal esmtp objects) (sickle internal esmtp handles))

  (define-c [smtp_set_messagecb (void* void* void*) int])

  (define (call-with-cell receive)
    (let ([cell ($foreign-copy (make-bytevector 4 0))])
      (dynamic-wind (lambda () #f) (lambda () (receive cell)) (lambda () (foreign-free cell)))))

  ;; A copy of the next part of the text, which is empty at the end.
  (define (next-chunk procedure state)
    (call-with-cell
      (lambda (cell)
        (let* ([text (call-with-loan cell 4 (lambda (length) (procedure state length)))]
               [length (foreign-ref 'int cell 0)])
          (if (pointer-null? text)
              (make-bytevector 0)
              ($foreign-bytes (usable-address 'make-smtp-messagecb text 0 length) length))))))

  ;; C reads a chunk bit by bit, calling other callbacks meanwhile, so the session holds the latest.
  (define (hold-chunk! session chunk)
    (foreign-free (or (property session 'chunk) 0))
    (property-set! session 'chunk ($foreign-copy chunk))
    (property session 'chunk))

  ;; C drops the connection if errno is set after a read. That keeps half a message from being delivered as a whole.
  (define (reader session procedure report-failure)
    (define failed? #f)
    (define (attempt state-address use)
      (unless failed?
        (discarding-errors (begin (set! failed? #t) (report-failure))
          (call-with-loan state-address 8 use))))
    (lambda (state-address length-address unused)
      (let ([chunk #f])
        (cond [(zero? length-address) (attempt state-address (lambda (state) (procedure state (null-pointer))))]
              [else (attempt state-address (lambda (state) (set! chunk (next-chunk procedure state))))
                    (foreign-set! 'int length-address 0 (if chunk (bytevector-length chunk) 0))])
        (let ([address (if chunk (hold-chunk! session chunk) 0)])
          ($callback-errno! failed?)
          address))))

  ;; ENTRY-FOR is from call-with-entries.
  (define (prepare-source! who message entry-for report-failure)
    (let ([source (property message 'source)] [address (object-address message)])
      (cond [(procedure? source)
             (let ([read (reader (object-root message) source report-failure)])
               (smtp_set_messagecb address (entry-for (foreign-callable read (void* void* void*) void*)) 0))]
            [(pointer? source)
             (smtp_set_messagecb address (entry "_smtp_message_fp_cb") (usable-address who source 0 0))]
            [else (smtp_set_messagecb address (entry "_smtp_message_str_cb") source)]))))
