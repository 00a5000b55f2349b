#!r6rs
;;; Starting a remote command, and quoting its words for a POSIX shell.
(library (sickle internal ssh commands)
  (export start-command quote-words)
  (import (rnrs) (sickle internal arguments) (sickle internal ssh base) (sickle internal ssh sessions))

  (define-entries $start-command)

  (define (mode? object)
    (and (string? object) (positive? (string-length object))
         (for-all (lambda (char) (memv char '(#\r #\w #\+ #\t))) (string->list object))))

  ;; A terminal alone goes both ways.
  (define (start-command who session command mode)
    (let* ([letters (string->list (check-argument who mode? mode "a mode made of r, w, + and t"))]
           [reads? (memv #\r letters)]
           [writes? (memv #\w letters)]
           [direction (cond [(or (memv #\+ letters) (eq? (not reads?) (not writes?))) 3] [reads? 1] [else 2])])
      ($start-command who (state-of who session) session (check-text who command) direction (memv #\t letters))))

  ;; ("echo" "it's") gives 'echo' 'it'\''s'.
  (define (quote-words who words)
    (call-with-string-output-port
      (lambda (port)
        (define (put-quoted char)
          (if (char=? char #\') (put-string port "'\\''") (put-char port char)))
        (fold-left (lambda (opening word)
                     (put-string port opening)
                     (string-for-each put-quoted (check-text who word))
                     (put-char port #\')
                     " '")
                   "'" words)))))
