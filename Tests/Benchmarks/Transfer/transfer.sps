;;; transfer.sps PORT KEY KNOWN-HOSTS put|get|put-text|get-text FROM TO
(import (rnrs) (ssh session) (ssh auth) (ssh sftp) (sickle ssh))

(define (copy-text source target)
  (let ([block (make-string 16384)])
    (do ([count 0 (get-string-n! source block 0 (string-length block))])
        ((eof-object? count))
      (put-string target block 0 count))))

(define (main port key known-hosts way from to)
  (define session
    (make-session #:host "127.0.0.1" #:port (string->number port) #:user "tester" #:identity key
                  #:knownhosts known-hosts))
  (unless (and (eq? (connect! session) 'ok) (eq? (userauth-public-key/auto! session) 'success))
    (error 'transfer (get-error session)))
  (let ([sftp (make-sftp-session session)])
    (case (string->symbol way)
      [(put) (sftp-upload sftp from to)]
      [(get) (sftp-download sftp from to)]
      [(put-text)
       (call-with-input-file from
         (lambda (source) (call-with-remote-output-file sftp to (lambda (target) (copy-text source target)))))]
      [(get-text)
       (call-with-remote-input-file sftp from
         (lambda (source) (call-with-output-file to (lambda (target) (copy-text source target)))))]))
  (disconnect! session))

(apply main (cdr (command-line)))
