### Les autres onglets du planificateur.

## Le stock.

stock-enter = Saisir une livraison
stock-replaces =
    Une livraison remplace toute autre livraison de la même semaine. { GIVEN($doses) ->
        [yes] Une semaine sans livraison reçoit la quantité habituelle, soit { ranked-doses }.
       *[no] Elle n’a lieu qu’une fois.
    }
stock-doses = Doses
stock-from = En stock à partir de
stock-save = Enregistrer la livraison
stock-saved = Une livraison de { ranked-doses } est enregistrée pour { $week }.
stock-or-file = Ou envoyer un fichier
stock-file = Fichier des livraisons par date
stock-store-file = Enregistrer les livraisons
stock-shared = Comme les pays partagent leurs doses, c’est le coordinateur qui saisit les livraisons.
stock-card = Fiche de stock
stock-week = Semaine
stock-opening = Stock initial
stock-supplied = Entrées
stock-transferred = Venant d’autres pays
stock-spent = Sorties
stock-lapsed = Reliquat perdu
stock-shortfall = Au-delà du stock
stock-closing = Stock final
stock-legend = Les doses sortent du stock, pertes comprises, dès qu’un plan est approuvé, en attendant la saisie des doses réellement administrées. La première ligne suppose que sa semaine est clôturée dès maintenant.
stock-coming = Livraisons attendues : { $shipments }.
stock-shipment = { ranked-doses } { $week }
stock-download = Télécharger la fiche de stock
stock-download-file = fiche-de-stock.xlsx

## Les tours.

rounds-none = Aucun plan n’a encore été approuvé.
rounds-title = Le tour de { $week }
rounds-approved = Approuvé par { $who } le { $when }, pour { $week }.
rounds-doses-given = Doses administrées
rounds-plan =
    { WHOLE($planned) } { WHOLE($planned) ->
        [one] dose prévue
       *[other] doses prévues
    } pour { $places } { $places ->
        [one] lieu
       *[other] lieux
    }.
rounds-recorded =
    { ranked-doses } { WHOLE($doses) ->
        [one] administrée
       *[other] administrées
    }, sur { rounds-plan }
rounds-hint = Une fois le tour terminé, saisissez les doses administrées. D’ici là, le plan est considéré comme réalisé.
rounds-planned = Prévues
rounds-given = Administrées
rounds-given-in = Doses administrées à { $place }
rounds-record = Enregistrer ces doses
rounds-or-sheet = Ou envoyer le bordereau d’expédition
rounds-sheet-hint = Remplissez chaque ligne : un lieu omis est réputé n’avoir rien reçu.
rounds-sheet = Le bordereau d’expédition rempli
rounds-store-sheet = Enregistrer le bordereau
rounds-withdraw = Retirer cette saisie
rounds-withdraw-question = Considérer de nouveau le plan comme réalisé ?

## L'historique.

log-hint = Toutes les modifications, de la plus récente à la plus ancienne. Rien ne peut être changé ici.
log-when = Date
log-who = Auteur
log-week = Pour la semaine
log-what = Modification
log-download = Télécharger l’historique
log-download-file = historique.xlsx

## Les paramètres.

settings-assumed = Hypothèses des plans
settings-fixed = La maladie, le vaccin et les lieux ne changent plus une fois la campagne lancée.
settings-rule = Modifier la règle
settings-save = Enregistrer la règle
settings-saved = La règle est enregistrée. Elle vaut pour tout plan qui n’est pas encore approuvé.
team-title = Équipe
team-hint = Chaque personne reçoit son propre jeton. Son nom figure alors dans l’historique et sur les notes qu’elle approuve.
team-approver = Signataire : approuve aussi les plans
team-planner = Planificateur : saisit les cas et le stock
team-viewer = Lecteur : consulte et fait des essais
team-for = Pour
team-one-country = { $country } seulement
team-every-country = Tous les pays
team-add = Ajouter cette personne
team-name = Nom
team-role = Rôle
team-role-for = { $role } pour { $country }
team-since = Depuis
team-token = Jeton
team-revoke = Révoquer
team-revoke-question = Révoquer le jeton de { $name } ?
team-token-of = Jeton de { $name }
team-become = Se connecter à sa place
team-copy = Copiez-le maintenant : il ne sera plus affiché. La personne s’en servira pour se connecter à cette adresse.
