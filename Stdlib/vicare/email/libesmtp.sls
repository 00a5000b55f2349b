#!r6rs
;;; Sends mail with the C library libESMTP, which is loaded on first use. See docs/mail.md.
(library (vicare email libesmtp)
  (export vicare-libesmtp-version-interface-current vicare-libesmtp-version-interface-revision
          vicare-libesmtp-version-interface-age vicare-libesmtp-version smtp-version smtp-session smtp-session?
          smtp-session?/alive smtp-session-custom-destructor set-smtp-session-custom-destructor! smtp-message
          smtp-message? smtp-message?/alive smtp-message-custom-destructor set-smtp-message-custom-destructor!
          smtp-recipient smtp-recipient? smtp-recipient?/alive smtp-recipient-custom-destructor
          set-smtp-recipient-custom-destructor! smtp-etrn-node smtp-etrn-node? smtp-etrn-node?/alive
          smtp-etrn-node-custom-destructor set-smtp-etrn-node-custom-destructor! auth-context auth-context?
          auth-context?/alive auth-context-custom-destructor set-auth-context-custom-destructor! smtp-status
          make-smtp-status smtp-status? smtp-status-code smtp-status-text smtp-status-enh-class
          smtp-status-enh-subject smtp-status-enh-detail set-smtp-status-code! set-smtp-status-text!
          set-smtp-status-enh-class! set-smtp-status-enh-subject! set-smtp-status-enh-detail! smtp-errno smtp-strerror
          smtp-create-session smtp-destroy-session smtp-start-session smtp-set-hostname smtp-set-server
          smtp-set-timeout smtp-set-eventcb make-smtp-eventcb smtp-set-monitorcb make-smtp-monitorcb smtp-add-message
          smtp-enumerate-messages make-smtp-enumerate-messagecb smtp-enumerate-messages* smtp-set-reverse-path
          smtp-set-messagecb make-smtp-messagecb smtp-set-message-fp smtp-set-message-str smtp-add-recipient
          smtp-enumerate-recipients make-smtp-enumerate-recipientcb smtp-enumerate-recipients*
          smtp-option-require-all-recipients smtp-set-header smtp-set-header-option smtp-set-resent-headers
          smtp-message-transfer-status smtp-reverse-path-status smtp-message-reset-status smtp-recipient-status
          smtp-recipient-check-complete smtp-recipient-reset-status smtp-event->symbol smtp-errno->symbol
          smtp-timeout->symbol smtp-cb->symbol smtp-hdr->symbol smtp-notify->symbol smtp-e8bitmime->symbol
          smtp-by->symbol smtp-starttls->symbol smtp-ret->symbol auth->symbol auth-plugin->symbol
          smtp-set-application-data smtp-get-application-data smtp-message-set-application-data
          smtp-message-get-application-data smtp-recipient-set-application-data smtp-recipient-get-application-data
          smtp-gsasl-set-context smtp-auth-set-context smtp-starttls-enable smtp-starttls-set-ctx
          smtp-starttls-set-password-cb make-smtp-starttls-passwordcb smtp-deliverby-set-mode smtp-dsn-set-ret
          smtp-dsn-set-envid smtp-dsn-set-notify smtp-dsn-set-orcpt smtp-size-set-estimate smtp-8bitmime-set-body
          smtp-etrn-add-node smtp-etrn-enumerate-nodes make-smtp-etrn-enumerate-nodecb smtp-etrn-enumerate-nodes*
          smtp-etrn-node-status smtp-etrn-set-application-data smtp-etrn-get-application-data auth-create-context
          auth-destroy-context auth-client-init auth-client-exit auth-set-mechanism-flags auth-set-mechanism-ssf
          auth-set-interact-cb make-auth-interact auth-client-enabled auth-set-mechanism auth-mechanism-name
          auth-response auth-get-ssf auth-encode auth-decode auth-set-external-id smtp-get-server-name
          smtp-failure-reason)
  (import (sickle internal esmtp constants) (sickle internal esmtp errors) (sickle internal esmtp handles)
          (sickle internal esmtp callbacks) (sickle internal esmtp sessions) (sickle internal esmtp messages)
          (sickle internal esmtp headers) (sickle internal esmtp statuses) (sickle internal esmtp auth)
          (sickle internal esmtp tls) (sickle internal esmtp delivery) (sickle internal esmtp versions)))
