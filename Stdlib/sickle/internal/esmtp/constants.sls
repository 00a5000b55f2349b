#!r6rs
;;; libESMTP's constants, by family, each with the procedure that names its members.
(library (sickle internal esmtp constants)
  (export smtp-event->symbol smtp-errno->symbol smtp-timeout->symbol smtp-cb->symbol smtp-hdr->symbol
          smtp-notify->symbol smtp-e8bitmime->symbol smtp-by->symbol smtp-starttls->symbol smtp-ret->symbol
          auth->symbol auth-plugin->symbol Hdr_OVERRIDE Hdr_PROHIBIT SMTP_EV_CONNECT SMTP_EV_MAILSTATUS
          SMTP_EV_RCPTSTATUS SMTP_EV_MESSAGEDATA SMTP_EV_MESSAGESENT SMTP_EV_DISCONNECT SMTP_EV_SYNTAXWARNING
          SMTP_EV_ETRNSTATUS SMTP_EV_EXTNA_DSN SMTP_EV_EXTNA_8BITMIME SMTP_EV_EXTNA_STARTTLS SMTP_EV_EXTNA_ETRN
          SMTP_EV_EXTNA_CHUNKING SMTP_EV_EXTNA_BINARYMIME SMTP_EV_DELIVERBY_EXPIRED SMTP_EV_WEAK_CIPHER
          SMTP_EV_STARTTLS_OK SMTP_EV_INVALID_PEER_CERTIFICATE SMTP_EV_NO_PEER_CERTIFICATE
          SMTP_EV_WRONG_PEER_CERTIFICATE SMTP_EV_NO_CLIENT_CERTIFICATE SMTP_EV_UNUSABLE_CLIENT_CERTIFICATE
          SMTP_EV_UNUSABLE_CA_LIST Timeout_GREETING Timeout_ENVELOPE Timeout_DATA Timeout_TRANSFER Timeout_DATA2
          Timeout_OVERRIDE_RFC2822_MINIMUM Notify_NOTSET Notify_NEVER Notify_SUCCESS Notify_FAILURE Notify_DELAY
          E8bitmime_NOTSET E8bitmime_7BIT E8bitmime_8BITMIME E8bitmime_BINARYMIME By_NOTSET By_NOTIFY By_RETURN
          Starttls_DISABLED Starttls_ENABLED Starttls_REQUIRED Ret_NOTSET Ret_FULL Ret_HDRS SMTP_ERR_NOTHING_TO_DO
          SMTP_ERR_DROPPED_CONNECTION SMTP_ERR_INVALID_RESPONSE_SYNTAX SMTP_ERR_STATUS_MISMATCH
          SMTP_ERR_INVALID_RESPONSE_STATUS SMTP_ERR_INVAL SMTP_ERR_EXTENSION_NOT_AVAILABLE SMTP_ERR_EAI_ADDRFAMILY
          SMTP_ERR_EAI_NODATA SMTP_ERR_EAI_FAIL SMTP_ERR_EAI_AGAIN SMTP_ERR_EAI_MEMORY SMTP_ERR_EAI_FAMILY
          SMTP_ERR_EAI_BADFLAGS SMTP_ERR_EAI_NONAME SMTP_ERR_EAI_SERVICE SMTP_ERR_EAI_SOCKTYPE
          SMTP_ERR_UNTERMINATED_RESPONSE SMTP_ERR_CLIENT_ERROR SMTP_ERR_HOST_NOT_FOUND SMTP_ERR_NO_ADDRESS
          SMTP_ERR_NO_RECOVERY SMTP_ERR_TRY_AGAIN SMTP_CB_READING SMTP_CB_WRITING SMTP_CB_HEADERS AUTH_USER AUTH_REALM
          AUTH_PASS AUTH_CLEARTEXT AUTH_PLUGIN_ANONYMOUS AUTH_PLUGIN_PLAIN AUTH_PLUGIN_EXTERNAL)
  (import (rnrs))

  ;; Where two share a value, the first is its name.
  (define-syntax define-constants
    (syntax-rules ()
      [(_ ->symbol [name value] ...)
       (begin
         (define name value) ...
         (define (->symbol constant)
           (unless (and (integer? constant) (exact? constant))
             (assertion-violation '->symbol "not an exact integer" constant))
           (cond [(assv constant '((value . name) ...)) => cdr]
                 [else #f])))]))

  (define-constants smtp-event->symbol
    [SMTP_EV_CONNECT 0] [SMTP_EV_MAILSTATUS 1] [SMTP_EV_RCPTSTATUS 2] [SMTP_EV_MESSAGEDATA 3] [SMTP_EV_MESSAGESENT 4]
    [SMTP_EV_DISCONNECT 5] [SMTP_EV_SYNTAXWARNING 6] [SMTP_EV_ETRNSTATUS 1000] [SMTP_EV_EXTNA_DSN 2000]
    [SMTP_EV_EXTNA_8BITMIME 2001] [SMTP_EV_EXTNA_STARTTLS 2002] [SMTP_EV_EXTNA_ETRN 2003]
    [SMTP_EV_EXTNA_CHUNKING 2004] [SMTP_EV_EXTNA_BINARYMIME 2005] [SMTP_EV_DELIVERBY_EXPIRED 3000]
    [SMTP_EV_WEAK_CIPHER 3100] [SMTP_EV_STARTTLS_OK 3101] [SMTP_EV_INVALID_PEER_CERTIFICATE 3102]
    [SMTP_EV_NO_PEER_CERTIFICATE 3103] [SMTP_EV_WRONG_PEER_CERTIFICATE 3104] [SMTP_EV_NO_CLIENT_CERTIFICATE 3105]
    [SMTP_EV_UNUSABLE_CLIENT_CERTIFICATE 3106] [SMTP_EV_UNUSABLE_CA_LIST 3107])

  (define-constants smtp-errno->symbol
    [SMTP_ERR_NOTHING_TO_DO 2] [SMTP_ERR_DROPPED_CONNECTION 3] [SMTP_ERR_INVALID_RESPONSE_SYNTAX 4]
    [SMTP_ERR_STATUS_MISMATCH 5] [SMTP_ERR_INVALID_RESPONSE_STATUS 6] [SMTP_ERR_INVAL 7]
    [SMTP_ERR_EXTENSION_NOT_AVAILABLE 8] [SMTP_ERR_EAI_ADDRFAMILY 9] [SMTP_ERR_EAI_NODATA 10] [SMTP_ERR_EAI_FAIL 11]
    [SMTP_ERR_EAI_AGAIN 12] [SMTP_ERR_EAI_MEMORY 13] [SMTP_ERR_EAI_FAMILY 14] [SMTP_ERR_EAI_BADFLAGS 15]
    [SMTP_ERR_EAI_NONAME 16] [SMTP_ERR_EAI_SERVICE 17] [SMTP_ERR_EAI_SOCKTYPE 18] [SMTP_ERR_UNTERMINATED_RESPONSE 19]
    [SMTP_ERR_CLIENT_ERROR 20] [SMTP_ERR_HOST_NOT_FOUND 9] [SMTP_ERR_NO_ADDRESS 10] [SMTP_ERR_NO_RECOVERY 11]
    [SMTP_ERR_TRY_AGAIN 12])

  (define-constants smtp-timeout->symbol
    [Timeout_GREETING 0] [Timeout_ENVELOPE 1] [Timeout_DATA 2] [Timeout_TRANSFER 3] [Timeout_DATA2 4]
    [Timeout_OVERRIDE_RFC2822_MINIMUM 4096])

  (define-constants smtp-cb->symbol
    [SMTP_CB_READING 0] [SMTP_CB_WRITING 1] [SMTP_CB_HEADERS 2])

  (define-constants smtp-hdr->symbol
    [Hdr_OVERRIDE 0] [Hdr_PROHIBIT 1])

  (define-constants smtp-notify->symbol
    [Notify_NOTSET 0] [Notify_NEVER -1] [Notify_SUCCESS 1] [Notify_FAILURE 2] [Notify_DELAY 4])

  (define-constants smtp-e8bitmime->symbol
    [E8bitmime_NOTSET 0] [E8bitmime_7BIT 1] [E8bitmime_8BITMIME 2] [E8bitmime_BINARYMIME 3])

  (define-constants smtp-by->symbol
    [By_NOTSET 0] [By_NOTIFY 1] [By_RETURN 2])

  (define-constants smtp-starttls->symbol
    [Starttls_DISABLED 0] [Starttls_ENABLED 1] [Starttls_REQUIRED 2])

  (define-constants smtp-ret->symbol
    [Ret_NOTSET 0] [Ret_FULL 1] [Ret_HDRS 2])

  (define-constants auth->symbol
    [AUTH_USER 1] [AUTH_REALM 2] [AUTH_PASS 4] [AUTH_CLEARTEXT 8])

  (define-constants auth-plugin->symbol
    [AUTH_PLUGIN_ANONYMOUS 1] [AUTH_PLUGIN_PLAIN 2] [AUTH_PLUGIN_EXTERNAL 4]))
